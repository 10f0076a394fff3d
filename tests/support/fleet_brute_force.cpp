#include "support/fleet_brute_force.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>
#include <tuple>

#include "support/brute_clock.hpp"

namespace haulplan::test {
namespace {

bool in(unsigned set, std::size_t index) {
    return (set >> index & 1U) != 0;
}

bool comes_after(const Shipment& shipment, const Shipment& other) {
    return std::ranges::count(shipment.after, other.id) > 0;
}

/// The least cost at which one truck serves exactly each set of shipments.
class Driver {
public:
    Driver(const Problem& problem, const Truck& truck, bool first_unit, std::size_t day = 0)
        : problem_(problem),
          truck_(truck),
          legs_(truck.matrices.distances ? truck.matrices : Matrices{problem.distances, problem.durations}),
          first_unit_(first_unit && day == 0),
          first_day_(day == 0),
          clock_(problem, truck, truck.days.empty() ? 0 : static_cast<int>(truck.days[day])),
          cheapest_(std::size_t{1} << problem.shipments.size()) {
        extend({.hub = terminal(truck.start), .trips = terminal(truck.start).empty() ? 1 : 0},
               clock_.starts());
    }

    /// Of the routes that take no longer, where the longest has a price.
    [[nodiscard]] double cheapest(unsigned set, int longest = 0) const {
        double least = unreachable;
        for (const auto& [duration, cost] : cheapest_[set])
            least = duration <= longest ? std::min(least, cost) : least;
        return least;
    }

    [[nodiscard]] const std::map<int, double>& by_duration(unsigned set) const { return cheapest_[set]; }

    [[nodiscard]] bool drives_anyway() const {
        const std::string start = terminal(truck_.start);
        const std::string end = terminal(truck_.end);
        return truck_.under_way && first_day_ && !start.empty() && !end.empty() && start != end;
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
        int trips = 0;
        /// What has been picked up and is still on board, in that order.
        std::vector<std::size_t> stack{};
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
               shipment.pinned_to.value_or(truck_.id) == truck_.id &&
               std::ranges::all_of(shipment.skills, [&](const std::string& skill) {
                   return std::ranges::count(truck_.skills, skill) > 0;
               });
    }

    [[nodiscard]] bool loads_fit(const Way& way) const {
        return std::ranges::all_of(way.history, [&](const auto& state) {
            Amounts room = truck_.capacity;
            std::multiset<std::string> goods;
            for (std::size_t index = 0; index < problem_.shipments.size(); ++index) {
                const Shipment& shipment = problem_.shipments[index];
                if (!in(state.second, index) && !carries(shipment) &&
                    !(shipment.from.empty() && in(way.served, index)))
                    continue;
                const Amounts& load = in(state.first, index) ? shipment.collected : shipment.load;
                for (std::size_t dimension = 0; dimension < load.size(); ++dimension)
                    room[dimension] -= load[dimension];
                if (shipment.goods && !in(state.first, index)) goods.insert(*shipment.goods);
            }
            const auto clashes = [&](const auto& labels) {
                return goods.count(labels.first) > 0 &&
                       goods.count(labels.second) > (labels.first == labels.second ? 1U : 0U);
            };
            return std::ranges::min(room) >= -1e-9 && std::ranges::none_of(problem_.incompatible, clashes);
        });
    }

    Moments drive(Way& way, const std::string& hub, const Moments& moments) const {
        const bool open = way.hub.empty() || hub.empty();
        const double distance = open ? 0 : legs_.distances->between(way.hub, hub);
        const double time = open ? 0 : legs_.durations->between(way.hub, hub) / truck_.speed_factor;
        if (!open && legs_.prices) way.price += legs_.prices->between(way.hub, hub);
        const bool sets_out = !open && way.hub == terminal(truck_.start) && hub != way.hub;
        way.trips += sets_out ? 1 : 0;
        way.hub = hub;
        way.distance += distance;
        way.driving += time;
        if (distance + time + way.price == unreachable || way.distance > truck_.max_distance ||
            way.driving > truck_.max_driving_time || way.trips > truck_.max_trips)
            return {};
        const double reload = sets_out && way.trips > 1 ? truck_.reload_time : 0;
        return clock_.drive(clock_.work(moments, static_cast<int>(reload)), static_cast<int>(time));
    }

    void finish(Way way, const Moments& moments) {
        if ((way.served == 0 && !drives_anyway()) || (way.picked_up & ~way.served) != 0 || !loads_fit(way))
            return;
        const double rate = truck_.cost_per_distance.value_or(problem_.cost_per_distance);
        for (const Moment& end : drive(way, terminal(truck_.end), moments)) {
            const double cost = truck_.rent + (legs_.prices ? way.price : rate * way.distance) +
                                clock_.price(end, way.driving) + truck_.cost_per_service_time * way.service +
                                way.fees;
            const int duration = problem_.cost_per_longest_route > 0 ? end.now - end.began : 0;
            double& least = cheapest_[way.served].try_emplace(duration, cost).first->second;
            least = std::min(least, cost);
        }
    }

    [[nodiscard]] bool may_deliver(const Way& way, std::size_t index) const {
        for (std::size_t other = 0; other < problem_.shipments.size(); ++other) {
            if (in(way.served, other) && comes_after(problem_.shipments[other], problem_.shipments[index]))
                return false;
        }
        return truck_.loading_order != "lifo" || way.stack.empty() || way.stack.back() == index;
    }

    Moments serve(Way& way, std::size_t index, bool pickup, const Moments& moments) const {
        const Shipment& shipment = problem_.shipments[index];
        const std::string& hub = pickup ? shipment.from : shipment.to;
        double dwell = pickup ? shipment.pickup_service : shipment.delivery_service;
        if (hub != way.hub) dwell += pickup ? shipment.pickup_setup : shipment.delivery_setup;
        way.service += dwell;
        if (!pickup && shipment.assigned && shipment.assigned != truck_.id)
            way.fees += problem_.change_penalty;
        if (!pickup && !may_deliver(way, index)) return {};
        std::erase(way.stack, index);
        if (pickup) way.stack.push_back(index);
        (pickup ? way.picked_up : way.served) |= 1U << index;
        way.history.emplace_back(way.served, way.picked_up);
        return clock_.serve(drive(way, hub, moments), index, pickup, static_cast<int>(dwell));
    }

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
    bool first_day_;
    BruteClock clock_;
    /// By set and by duration.
    std::vector<std::map<int, double>> cheapest_;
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

/// Where routes depend on one another, it tries every unit and day for each shipment.
class Assignments {
public:
    Assignments(const Problem& problem, std::size_t per_truck) : problem_(problem), per_truck_(per_truck) {
        for (const Truck& truck : problem.trucks) {
            for (std::int64_t unit = 1; unit <= truck.count; ++unit, ++units_) {
                for (std::size_t day = 0; day < std::max<std::size_t>(truck.days.size(), 1); ++day)
                    seats_.push_back({units_, day, truck.lease, Driver(problem, truck, unit == 1, day)});
            }
        }
    }

    [[nodiscard]] Cheapest cheapest() const {
        Cheapest found(std::size_t{1} << problem_.shipments.size());
        // The number of seats stands for none.
        std::vector<std::size_t> seats(problem_.shipments.size());
        for (bool is_last = false; !is_last;) {
            if (keeps_links(seats)) consider(seats, found);
            std::size_t digit = 0;
            for (; digit < seats.size() && ++seats[digit] > seats_.size(); ++digit) seats[digit] = 0;
            is_last = digit == seats.size();
        }
        return found;
    }

private:
    struct Seat {
        int unit;
        std::size_t day;
        double lease;
        Driver driver;
    };

    [[nodiscard]] bool keeps_links(const std::vector<std::size_t>& seats) const {
        for (std::size_t pair = 0; pair < seats.size() * seats.size(); ++pair) {
            const auto [one, other] = std::pair(pair / seats.size(), pair % seats.size());
            if (std::max(seats[one], seats[other]) == seats_.size()) continue;
            const Shipment& shipment = problem_.shipments[one];
            const bool is_after = comes_after(shipment, problem_.shipments[other]);
            const bool linked = is_after || (shipment.same_truck &&
                                             shipment.same_truck == problem_.shipments[other].same_truck);
            if (linked && seats_[seats[one]].unit != seats_[seats[other]].unit) return false;
            if (is_after && seats_[seats[one]].day < seats_[seats[other]].day) return false;
        }
        return true;
    }

    void consider(const std::vector<std::size_t>& seats, Cheapest& found) const {
        std::vector<unsigned> sets(seats_.size() + 1);
        for (std::size_t index = 0; index < seats.size(); ++index) sets[seats[index]] |= 1U << index;
        std::vector<std::size_t> used;
        std::map<int, double> leases;
        std::set<int> durations{0};
        for (std::size_t seat = 0; seat < seats_.size(); ++seat) {
            if (sets[seat] == 0 && !seats_[seat].driver.drives_anyway()) continue;
            used.push_back(seat);
            leases[seats_[seat].unit] = seats_[seat].lease;
            for (const auto& entry : seats_[seat].driver.by_duration(sets[seat]))
                durations.insert(entry.first);
        }
        auto& best = found[(found.size() - 1) ^ sets.back()];
        for (const int longest : durations) {
            std::pair plan(per_truck_ * used.size(), problem_.cost_per_longest_route * longest);
            for (const auto& entry : leases) plan.second += entry.second;
            for (const std::size_t seat : used)
                plan.second += seats_[seat].driver.cheapest(sets[seat], longest);
            if (plan.second != unreachable) best = std::min(best.value_or(plan), plan);
        }
    }

    const Problem& problem_;
    std::size_t per_truck_;
    int units_ = 0;
    std::vector<Seat> seats_;
};

Cheapest cheapest_plans(const Problem& problem) {
    const std::size_t per_truck = problem.objective == Objective::trucks_first ? 1 : 0;
    const auto is_linked = [](const Shipment& shipment) {
        return shipment.same_truck || !shipment.after.empty();
    };
    const auto is_rostered = [](const Truck& truck) { return !truck.days.empty() || truck.lease > 0; };
    if (problem.cost_per_longest_route > 0 || std::ranges::any_of(problem.shipments, is_linked) ||
        std::ranges::any_of(problem.trucks, is_rostered))
        return Assignments(problem, per_truck).cheapest();
    Cheapest cheapest(std::size_t{1} << problem.shipments.size());
    cheapest[0].emplace(0, 0);
    for (const Truck& truck : problem.trucks) {
        const bool laden = std::ranges::count(problem.shipments, truck.id, &Shipment::on_board) > 0;
        std::optional<Driver> driver;
        for (std::int64_t unit = 1; unit <= truck.count; ++unit) {
            if (unit == 1 || (unit == 2 && laden)) driver.emplace(problem, truck, unit == 1);
            cheapest = with_driver(cheapest, *driver, per_truck);
        }
    }
    return cheapest;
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

bool whole_times_suffice(const Problem& problem) {
    return problem.traffic.empty() && std::ranges::none_of(problem.trucks, [](const Truck& truck) {
               return std::ranges::any_of(truck.breaks, &Break::unless_off_duty);
           });
}

FleetOptimum fleet_brute_force(const Problem& given) {
    const Problem problem = given.network ? with_matrices(given) : given;
    const unsigned sets = 1U << problem.shipments.size();
    const Cheapest cheapest = cheapest_plans(problem);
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
