#include "support/relay_brute_force.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <unordered_map>

#include "system/random.hpp"

namespace haulplan::test {
namespace {

constexpr int hub_count = 6;
constexpr int latest_start = 20;

class RelayMaker {
public:
    explicit RelayMaker(std::uint64_t seed)
        : random_(seed), timed_(random_.chance(0.65)), paid_(timed_ && random_.chance(0.3)) {}

    Problem make() {
        const bool metric = random_.chance(0.6);
        problem_.distances = matrix(metric);
        if (timed_ && random_.chance(0.5)) problem_.durations = matrix(metric);
        for (int hub = 0; hub < hub_count; ++hub) problem_.hubs.push_back({std::to_string(hub)});
        const int trucks = paid_ ? 2 : 2 + random_.below(2);
        const int shipments = paid_ || trucks == 3 ? 2 : 3;
        problem_.transfers_anywhere = trucks + shipments == 4 && random_.chance(0.2);
        for (int dock = random_.below(2); dock < 2; ++dock) add_dock();
        while (std::ssize(problem_.trucks) < trucks) add_truck();
        if (trucks == 2 && !problem_.trucks[0].under_way && random_.chance(0.15)) {
            problem_.trucks.pop_back();
            problem_.trucks[0].count = 2;
        }
        while (std::ssize(problem_.shipments) < shipments) add_shipment();
        if (random_.chance(0.15)) problem_.objective = Objective::trucks_first;
        return problem_;
    }

private:
    double up_to(int most) { return random_.below(most + 1); }
    std::string any_hub() { return std::to_string(random_.below(hub_count)); }
    Windows window(double chance) {
        const double from = up_to(10);
        return timed_ && random_.chance(chance) ? Windows{{from, from + up_to(10)}} : Windows{};
    }

    std::shared_ptr<HubMatrix> matrix(bool metric) {
        std::vector<std::string> ids;
        std::vector<std::array<double, 2>> places;
        for (int hub = 0; hub < hub_count; ++hub) {
            ids.push_back(std::to_string(hub));
            places.push_back({up_to(6), up_to(1)});
        }
        auto legs = std::make_shared<HubMatrix>(ids);
        for (std::size_t from = 0; from < ids.size(); ++from) {
            for (std::size_t to = 0; to < ids.size(); ++to) {
                const double blocks =
                    std::abs(places[from][0] - places[to][0]) + std::abs(places[from][1] - places[to][1]);
                legs->row(from)[to] = metric || from == to ? blocks : up_to(6);
            }
        }
        return legs;
    }

    void add_dock() {
        Hub& hub = problem_.hubs[random_.below(hub_count)];
        hub.transfer = {timed_ && random_.chance(0.4) ? up_to(3) : 0, random_.chance(0.3) ? up_to(2) : 0,
                        random_.chance(0.5) ? 1 + up_to(1) : unlimited};
        hub.window = window(0.15);
    }

    void add_truck() {
        Truck& truck = problem_.trucks.emplace_back(
            Truck{"t" + std::to_string(problem_.trucks.size()), {2 + up_to(1)}, 1, up_to(2)});
        truck.start = random_.chance(0.1) ? open_end : any_hub();
        truck.end = random_.chance(0.5) ? truck.start : any_hub();
        truck.cost_per_distance = 1 + up_to(3);
        if (paid_) truck.cost_per_time = up_to(2);
        if (paid_ || (timed_ && random_.chance(0.7))) truck.shift = {up_to(3), 10 + up_to(latest_start - 10)};
        if (random_.chance(0.8)) truck.skills = {"cold"};
        truck.under_way = truck.start != open_end && random_.chance(0.4);
    }

    void add_shipment() {
        Shipment& shipment =
            problem_.shipments.emplace_back(Shipment{"s" + std::to_string(problem_.shipments.size()),
                                                     any_hub(),
                                                     any_hub(),
                                                     {1 + up_to(1)},
                                                     window(0.3),
                                                     window(0.3)});
        if (timed_ && random_.chance(0.3)) shipment.pickup_service = up_to(2);
        if (timed_ && random_.chance(0.3)) shipment.delivery_service = up_to(2);
        if (random_.chance(0.1)) shipment.skills = {"cold"};
        if (random_.chance(0.15)) shipment.penalty = up_to(30);
        if (random_.chance(0.2)) shipment.max_transfers = up_to(1);
        const Truck& first = problem_.trucks.front();
        if (problem_.shipments.size() > 1 || first.start == open_end || !random_.chance(0.2)) return;
        shipment = {.id = shipment.id,
                    .to = shipment.to,
                    .load = shipment.load,
                    .delivery_windows = shipment.delivery_windows,
                    .on_board = first.id};
    }

    Random random_;
    bool timed_;
    bool paid_;
    Problem problem_;
};

class RelayBruteForce {
public:
    explicit RelayBruteForce(const Problem& problem) : problem_(problem), timed_(is_timed(problem)) {
        for (const Truck& truck : problem.trucks) units_.insert(units_.end(), truck.count, &truck);
    }

    FleetOptimum run() {
        State first;
        for (std::size_t unit = 0; unit < units_.size(); ++unit)
            first.drivers.at(unit).hub = number(*units_[unit]->start);
        for (std::size_t index = 0; index < problem_.shipments.size(); ++index)
            first.parcels.at(index).truck = problem_.shipments[index].on_board ? 0 : -1;
        explore(first, 0);
        return best_;
    }

private:
    using Small = std::int8_t;

    struct Driver {
        Small hub = -1;
        /// Negative until it has set out.
        Small time = -1;
        Small is_visiting = 0;
        std::array<Small, hub_count> visits{};
    };

    struct Parcel {
        Small truck = -1;
        /// Where it lies, when it is ready there, and who has brought it.
        Small dock = -1;
        Small ready = 0;
        Small giver = -1;
        Small passed = 0;
        Small is_picked_up = 0;
        Small is_delivered = 0;
    };

    struct State {
        std::array<Driver, 3> drivers{};
        std::array<Parcel, 3> parcels{};
    };

    static bool is_timed(const Problem& problem) {
        const auto has_window = [](const Shipment& any) {
            return any.pickup_windows.size() + any.delivery_windows.size() > 0;
        };
        return std::ranges::any_of(problem.shipments, has_window) ||
               std::ranges::any_of(problem.hubs, [](const Hub& hub) { return !hub.window.empty(); }) ||
               std::ranges::any_of(problem.trucks,
                                   [](const Truck& truck) { return truck.shift.to != unlimited; });
    }

    static Small number(const std::string& hub) {
        return static_cast<Small>(hub == open_end ? -1 : hub[0] - '0');
    }
    static auto order_of(const FleetOptimum& score) {
        return std::tuple(score.missed, score.trucks, score.cost);
    }

    /// It gives the cost, or `unlimited` if the truck is late.
    [[nodiscard]] double drive(const Truck& truck, Driver& driver, int hub,
                               const std::array<const Windows*, 2>& windows, double ready,
                               double service) const {
        const auto leg = [&](const HubMatrix& matrix) {
            return driver.hub < 0 || hub < 0 ? 0 : matrix.at(driver.hub, hub);
        };
        double start = std::max(
            driver.time + leg(problem_.durations ? *problem_.durations : *problem_.distances), ready);
        for (const Windows* own : windows) start = std::max(start, own->empty() ? 0 : own->front().from);
        for (const Windows* own : windows) {
            if (!own->empty() && start > own->front().to) return unlimited;
        }
        if (start + service > std::min(truck.shift.to, 120.0)) return unlimited;
        const double cost = truck.cost_per_distance.value() * leg(*problem_.distances) +
                            truck.cost_per_time * (start + service - driver.time);
        if (hub != driver.hub) driver.is_visiting = 0;
        driver.hub = static_cast<Small>(hub);
        driver.time = static_cast<Small>(timed_ ? start + service : 0);
        return cost;
    }

    void conclude(const State& state, double cost) {
        FleetOptimum score{.cost = cost};
        for (std::size_t index = 0; index < problem_.shipments.size(); ++index) {
            const Parcel& parcel = state.parcels.at(index);
            if (parcel.is_delivered != 0) continue;
            if (parcel.is_picked_up != 0 || parcel.passed != 0) return;
            score.miss(problem_.shipments[index]);
            score.cost += problem_.shipments[index].penalty.value_or(0);
        }
        for (std::size_t unit = 0; unit < units_.size(); ++unit) {
            const Truck& truck = *units_[unit];
            Driver driver = state.drivers.at(unit);
            if (driver.time < 0 && (!truck.under_way || *truck.end == open_end || truck.end == truck.start))
                continue;
            if (driver.time < 0) score.cost += truck.rent;
            if (driver.time < 0) driver.time = static_cast<Small>(truck.shift.from);
            score.cost += drive(truck, driver, number(*truck.end), {&always_, &always_}, 0, 0);
            score.trucks += problem_.objective == Objective::trucks_first ? 1 : 0;
        }
        if (score.cost != unlimited && order_of(score) < order_of(best_)) best_ = score;
    }

    [[nodiscard]] bool is_dock(const Hub& hub) const {
        const auto serves = [&](const Shipment& any) { return any.from == hub.id || any.to == hub.id; };
        const auto parks = [&](const Truck& any) { return any.start == hub.id || any.end == hub.id; };
        return hub.transfer ||
               (problem_.transfers_anywhere && (std::ranges::any_of(problem_.shipments, serves) ||
                                                std::ranges::any_of(problem_.trucks, parks)));
    }

    [[nodiscard]] bool can_take(const State& state, std::size_t unit, const Shipment& shipment) const {
        double load = shipment.load[0];
        for (std::size_t index = 0; index < problem_.shipments.size(); ++index)
            load +=
                std::cmp_equal(state.parcels.at(index).truck, unit) ? problem_.shipments[index].load[0] : 0;
        return load <= units_[unit]->capacity[0] && shipment.skills.size() <= units_[unit]->skills.size();
    }

    /// `next` has the parcel as it is after the stop.
    void stop_at(State next, double cost, std::size_t unit, std::size_t index, int hub, bool loads,
                 bool changes) {
        const Shipment& shipment = problem_.shipments[index];
        const Truck& truck = *units_[unit];
        const Transfer terms = problem_.hubs[hub].transfer.value_or(Transfer{});
        const Windows& own = changes ? always_ : loads ? shipment.pickup_windows : shipment.delivery_windows;
        const double service = changes ? 0 : loads ? shipment.pickup_service : shipment.delivery_service;
        Driver& driver = next.drivers.at(unit);
        Parcel& parcel = next.parcels.at(index);
        cost += drive(truck, driver, hub, {&own, &problem_.hubs[hub].window}, std::exchange(parcel.ready, 0),
                      service);
        if (changes && terms.max_visits != unlimited && std::exchange(driver.is_visiting, 1) == 0 &&
            ++driver.visits.at(hub) > terms.max_visits)
            return;
        if (changes && !loads) parcel.ready = static_cast<Small>(timed_ ? driver.time + terms.time : 0);
        explore(next, cost + (changes && !loads ? terms.cost : 0));
    }

    void handle(const State& state, double cost, std::size_t unit, std::size_t index) {
        const Shipment& shipment = problem_.shipments[index];
        const Parcel& now = state.parcels.at(index);
        State next = state;
        Parcel& parcel = next.parcels.at(index);
        const auto own = static_cast<Small>(unit);
        if (now.truck < 0) {
            if (now.is_delivered != 0 || now.giver == own || !can_take(state, unit, shipment)) return;
            parcel = {.truck = own, .ready = now.ready, .passed = now.passed, .is_picked_up = 1};
            return stop_at(next, cost, unit, index, now.dock < 0 ? number(shipment.from) : now.dock, true,
                           now.dock >= 0);
        }
        if (now.truck != own || shipment.skills.size() > units_[unit]->skills.size()) return;
        parcel = {.is_delivered = 1};
        stop_at(next, cost, unit, index, number(shipment.to), false, false);
        const auto passed = static_cast<unsigned>(static_cast<unsigned char>(now.passed));
        for (unsigned hub = 0; hub < hub_count && std::popcount(passed) < shipment.max_transfers; ++hub) {
            if ((passed >> hub & 1U) != 0 || !is_dock(problem_.hubs[hub])) continue;
            parcel = {.dock = static_cast<Small>(hub),
                      .giver = own,
                      .passed = static_cast<Small>(passed | 1U << hub)};
            stop_at(next, cost, unit, index, static_cast<int>(hub), false, true);
        }
    }

    void explore(const State& state, double cost) {
        const bool only_cost_counts = best_.missed == 0 && problem_.objective == Objective::cost;
        if (cost == unlimited || (only_cost_counts && cost >= best_.cost)) return;
        std::string key(sizeof state, 0);
        std::memcpy(key.data(), &state, sizeof state);
        const auto [known, is_new] = seen_.try_emplace(std::move(key), cost);
        if (!is_new && known->second <= cost) return;
        known->second = cost;
        conclude(state, cost);
        for (std::size_t unit = 0; unit < units_.size(); ++unit) {
            const Truck& truck = *units_[unit];
            const bool is_out = state.drivers.at(unit).time >= 0;
            // Only wages make a later start worth it.
            const int first = is_out ? state.drivers.at(unit).time : static_cast<int>(truck.shift.from);
            State next = state;
            for (int start = first; start <= (!is_out && truck.cost_per_time > 0 ? latest_start : first);
                 ++start) {
                next.drivers.at(unit).time = static_cast<Small>(start);
                for (std::size_t index = 0; index < problem_.shipments.size(); ++index)
                    handle(next, cost + (is_out ? 0 : truck.rent), unit, index);
            }
        }
    }

    const Problem& problem_;
    bool timed_;
    const Windows always_;
    std::vector<const Truck*> units_;
    std::unordered_map<std::string, double> seen_;
    FleetOptimum best_{.missed = 100, .cost = unlimited};
};

}  // namespace

Problem random_relay_problem(std::uint64_t seed) {
    return RelayMaker(seed).make();
}

FleetOptimum relay_brute_force(const Problem& problem) {
    return RelayBruteForce(problem).run();
}

}  // namespace haulplan::test
