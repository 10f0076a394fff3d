#include "support/fleet_brute_force.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <tuple>

namespace haulplan::test {
namespace {

/// No window of a test problem opens later, so waiting beyond it gains nothing.
constexpr int last_opening = 40;

/// Where one way of driving the stops so far has got to.
struct Moment {
    int began = 0;
    int now = 0;
    std::size_t breaks = 0;
    /// When the loading ended, of the shipments on board that have a ride limit.
    std::array<int, 6> loaded{};
};

using Moments = std::vector<Moment>;

/// A truck can always wait, so nothing is gained by a moment that began no later than another and is no
/// sooner.
Moments without_the_slower(Moments moments) {
    std::ranges::sort(moments, {}, [](const Moment& moment) {
        return std::tuple(moment.breaks, moment.loaded, -moment.began, moment.now);
    });
    Moments kept;
    for (const Moment& moment : moments) {
        if (kept.empty() || kept.back().breaks != moment.breaks || kept.back().loaded != moment.loaded ||
            moment.now < kept.back().now)
            kept.push_back(moment);
    }
    return kept;
}

bool is_open(const Windows& windows, int time) {
    return windows.empty() || std::ranges::any_of(windows, [&](const Window& window) {
               return window.from <= time && time <= window.to;
           });
}

/// The first time from `time` at which a window and the hub are open or, with `all`, each one that could be
/// of use.
std::vector<int> starts(const Windows& windows, int time, bool all = false, const Windows& hours = {}) {
    std::vector<int> found;
    for (int start = time; start <= std::max(time, last_opening) && (all || found.empty()); ++start) {
        if (is_open(windows, start) && is_open(hours, start)) found.push_back(start);
    }
    return found;
}

/// The least cost at which one truck serves exactly each set of shipments.
class Driver {
public:
    Driver(const Problem& problem, const Truck& truck, bool first_unit)
        : problem_(problem),
          truck_(truck),
          legs_(truck.matrices.distances ? truck.matrices : Matrices{problem.distances, problem.durations}),
          first_unit_(first_unit),
          cheapest_(std::size_t{1} << problem.shipments.size(), unreachable) {
        Moments moments;
        for (const int start :
             starts({truck.shift}, 0, truck.cost_per_time > 0 || truck.max_duration < unlimited))
            moments.push_back({start, start});
        extend({.hub = terminal(truck.start)}, moments);
    }

    [[nodiscard]] double cheapest(unsigned set) const { return cheapest_[set]; }

    [[nodiscard]] bool drives_anyway() const {
        const std::string start = terminal(truck_.start);
        const std::string end = terminal(truck_.end);
        return truck_.under_way && !start.empty() && !end.empty() && start != end;
    }

private:
    struct Way {
        std::string hub{};
        unsigned picked_up = 0;
        unsigned served = 0;
        double distance = 0;
        double driving = 0;
        double service = 0;
        double fees = 0;
        double price = 0;
        /// The served and the picked up after each stop.
        std::vector<std::pair<unsigned, unsigned>> history{{0, 0}};
    };

    [[nodiscard]] std::string terminal(const std::optional<std::string>& own) const {
        return own.value_or(problem_.depot.value_or(""));
    }

    [[nodiscard]] bool carries(const Shipment& shipment) const {
        return first_unit_ && shipment.on_board == truck_.id;
    }

    [[nodiscard]] bool may_serve(const Shipment& shipment) const {
        return (!shipment.on_board || carries(shipment)) &&
               std::ranges::all_of(shipment.skills, [&](const std::string& skill) {
                   return std::ranges::count(truck_.skills, skill) > 0;
               });
    }

    [[nodiscard]] bool loads_fit(const Way& way) const {
        return std::ranges::all_of(way.history, [&](const auto& state) {
            Amounts room = truck_.capacity;
            for (std::size_t index = 0; index < problem_.shipments.size(); ++index) {
                const Shipment& shipment = problem_.shipments[index];
                const auto in = [&](unsigned set) { return (set >> index & 1U) != 0; };
                const bool boarded =
                    in(state.second) || carries(shipment) || (shipment.from.empty() && in(way.served));
                if (!boarded) continue;
                const Amounts& load = in(state.first) ? shipment.collected : shipment.load;
                for (std::size_t dimension = 0; dimension < load.size(); ++dimension)
                    room[dimension] -= load[dimension];
            }
            return std::ranges::min(room) >= -1e-9;
        });
    }

    // NOLINTNEXTLINE(misc-no-recursion)
    void arrive(Moment moment, int leg, Moments& arrivals) const {
        for (int driven = 0; moment.breaks < truck_.breaks.size() && driven <= leg; ++driven) {
            const Break& rest = truck_.breaks[moment.breaks];
            for (const int start : starts(rest.windows, moment.now + driven))
                arrive(
                    {moment.began, start + static_cast<int>(rest.duration), moment.breaks + 1, moment.loaded},
                    leg - driven, arrivals);
        }
        moment.now += leg;
        if (moment.now <= truck_.shift.to && moment.now - moment.began <= truck_.max_duration)
            arrivals.push_back(moment);
    }

    Moments drive(Way& way, const std::string& hub, const Moments& moments) const {
        const bool open = way.hub.empty() || hub.empty();
        const double distance = open ? 0 : legs_.distances->between(way.hub, hub);
        const double time = open ? 0 : legs_.durations->between(way.hub, hub) / truck_.speed_factor;
        if (!open && legs_.prices) way.price += legs_.prices->between(way.hub, hub);
        way.hub = hub;
        way.distance += distance;
        way.driving += time;
        Moments arrivals;
        if (distance + time + way.price == unreachable || way.distance > truck_.max_distance ||
            way.driving > truck_.max_driving_time)
            return arrivals;
        for (const Moment& moment : moments) arrive(moment, static_cast<int>(time), arrivals);
        return without_the_slower(std::move(arrivals));
    }

    void finish(Way way, const Moments& moments) {
        if ((way.served == 0 && !drives_anyway()) || (way.picked_up & ~way.served) != 0 || !loads_fit(way))
            return;
        const double rate = truck_.cost_per_distance.value_or(problem_.cost_per_distance);
        for (const Moment& end : drive(way, terminal(truck_.end), moments)) {
            if (end.breaks < truck_.breaks.size()) continue;
            const double cost = truck_.rent + (legs_.prices ? way.price : rate * way.distance) +
                                truck_.cost_per_time * (end.now - end.began) +
                                truck_.cost_per_driving_time * way.driving +
                                truck_.cost_per_service_time * way.service + way.fees;
            cheapest_[way.served] = std::min(cheapest_[way.served], cost);
        }
    }

    Moments serve(Way& way, std::size_t index, bool pickup, const Moments& moments) const {
        const Shipment& shipment = problem_.shipments[index];
        const std::string& hub = pickup ? shipment.from : shipment.to;
        double dwell = pickup ? shipment.pickup_service : shipment.delivery_service;
        if (hub != way.hub) dwell += pickup ? shipment.pickup_setup : shipment.delivery_setup;
        way.service += dwell;
        if (!pickup && shipment.assigned && shipment.assigned != truck_.id)
            way.fees += problem_.change_penalty;
        (pickup ? way.picked_up : way.served) |= 1U << index;
        way.history.emplace_back(way.served, way.picked_up);

        const bool starts_ride = pickup && shipment.max_ride_time < unlimited;
        const auto declared = std::ranges::find(problem_.hubs, hub, &Hub::id);
        const Windows hours = declared == problem_.hubs.end() ? Windows() : declared->window;
        Moments departures;
        for (Moment moment : drive(way, hub, moments)) {
            const double loaded = shipment.from.empty() ? truck_.shift.from : moment.loaded.at(index);
            for (const int start : starts(pickup ? shipment.pickup_windows : shipment.delivery_windows,
                                          moment.now, starts_ride, hours)) {
                moment.now = start + static_cast<int>(dwell);
                moment.loaded.at(index) = starts_ride ? moment.now : 0;
                if (pickup || start - loaded <= shipment.max_ride_time) departures.push_back(moment);
            }
        }
        return without_the_slower(std::move(departures));
    }

    // NOLINTNEXTLINE(misc-no-recursion)
    void extend(const Way& way, const Moments& moments) {
        if (moments.empty() || static_cast<double>(way.history.size() - 1) > truck_.max_stops) return;
        finish(way, moments);
        for (std::size_t index = 0; index < problem_.shipments.size(); ++index) {
            const Shipment& shipment = problem_.shipments[index];
            if ((way.served >> index & 1U) != 0 || !may_serve(shipment)) continue;
            Way longer = way;
            const Moments next =
                serve(longer, index, !shipment.from.empty() && (way.picked_up >> index & 1U) == 0, moments);
            extend(longer, next);
        }
    }

    const Problem& problem_;
    const Truck& truck_;
    Matrices legs_;
    bool first_unit_;
    std::vector<double> cheapest_;
};

/// For each set of shipments, the trucks and the cost.
using Cheapest = std::vector<std::optional<std::pair<std::size_t, double>>>;

Cheapest with_driver(const Cheapest& without, const Driver& driver, std::size_t per_truck) {
    Cheapest with = driver.drives_anyway() ? Cheapest(without.size()) : without;
    for (unsigned others = 0; others < without.size(); ++others) {
        for (unsigned own = 0; own < without.size(); ++own) {
            const auto rest = without[others];
            if ((own & others) != 0 || !rest || driver.cheapest(own) == unreachable) continue;
            const std::pair together(rest->first + per_truck, rest->second + driver.cheapest(own));
            with[own | others] = std::min(with[own | others].value_or(together), together);
        }
    }
    return with;
}

/// By Floyd and Warshall, on a network without zones. Ways rank by distance and then time, or the other way
/// round.
Problem with_matrices(Problem problem) {
    const Network& network = *problem.network;
    const bool quickest = network.route() == RouteChoice::quickest;
    const std::size_t size = network.nodes().size();
    using Length = std::pair<double, double>;
    std::vector<std::vector<Length>> best(size, std::vector<Length>(size, {unreachable, unreachable}));
    std::vector<std::string> hubs;
    for (const Network::Node& node : network.nodes()) {
        best[hubs.size()][hubs.size()] = {0, 0};
        hubs.push_back(node.id);
    }
    for (const Network::Link& link : network.links()) {
        const double time = link.duration.value_or(link.distance);
        Length& known = best[link.from][link.to];
        known = std::min(known, quickest ? Length{time, link.distance} : Length{link.distance, time});
    }
    for (std::size_t cell = 0; cell < size * size * size; ++cell) {
        const auto [via, from, to] = std::tuple(cell / size / size, cell / size % size, cell % size);
        best[from][to] = std::min(best[from][to], {best[from][via].first + best[via][to].first,
                                                   best[from][via].second + best[via][to].second});
    }
    auto first = std::make_shared<HubMatrix>(hubs);
    auto second = std::make_shared<HubMatrix>(hubs);
    for (std::size_t cell = 0; cell < size * size; ++cell)
        std::tie(first->row(cell / size)[cell % size], second->row(cell / size)[cell % size]) =
            best[cell / size][cell % size];
    problem.distances = quickest ? second : first;
    problem.durations = quickest ? first : second;
    return problem;
}

}  // namespace

FleetOptimum score_of(const Problem& problem, const Plan& plan) {
    FleetOptimum score{.trucks = problem.objective == Objective::trucks_first ? plan.routes.size() : 0,
                       .cost = plan.cost};
    for (const Unserved& entry : plan.unserved)
        score.miss(*std::ranges::find(problem.shipments, entry.shipment, &Shipment::id));
    return score;
}

void FleetOptimum::miss(const Shipment& shipment) {
    if (shipment.penalty) return;
    const std::size_t weight = shipment.from.empty() && !shipment.on_board ? 1 : 2;
    missed_priority += static_cast<double>(weight) * shipment.priority;
    missed += weight;
}

FleetOptimum fleet_brute_force(const Problem& given) {
    const Problem problem = given.network ? with_matrices(given) : given;
    const unsigned sets = 1U << problem.shipments.size();
    const std::size_t per_truck = problem.objective == Objective::trucks_first ? 1 : 0;
    Cheapest cheapest(sets);
    cheapest[0].emplace(0, 0);
    for (const Truck& truck : problem.trucks) {
        const bool laden = std::ranges::count(problem.shipments, truck.id, &Shipment::on_board) > 0;
        std::optional<Driver> driver;
        for (std::int64_t unit = 1; unit <= truck.count; ++unit) {
            if (unit == 1 || (unit == 2 && laden)) driver.emplace(problem, truck, unit == 1);
            cheapest = with_driver(cheapest, *driver, per_truck);
        }
    }

    std::vector<FleetOptimum> plans;
    for (unsigned set = 0; set < sets; ++set) {
        if (!cheapest[set]) continue;
        FleetOptimum& plan =
            plans.emplace_back(FleetOptimum{0, 0, cheapest[set]->first, cheapest[set]->second});
        for (std::size_t index = 0; index < problem.shipments.size(); ++index) {
            const Shipment& shipment = problem.shipments[index];
            if ((set >> index & 1U) != 0) continue;
            plan.miss(shipment);
            plan.cost += shipment.penalty.value_or(0);
        }
    }
    if (plans.empty()) throw std::runtime_error("brute force finds no plan at all");
    return std::ranges::min(plans, {}, [](const FleetOptimum& plan) {
        return std::tuple(plan.missed_priority, plan.missed, plan.trucks, plan.cost);
    });
}

}  // namespace haulplan::test
