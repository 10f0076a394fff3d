#include "reroute/comparison.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>
#include <unordered_map>

#include "model/itinerary.hpp"
#include "model/rules.hpp"
#include "model/transfers.hpp"
#include "model/truck_names.hpp"
#include "text/clock_text.hpp"

namespace haulplan::rerouting {
namespace {

/// By shipment, the label of the truck that delivers it.
using Carriers = std::unordered_map<std::string, std::string>;

Carriers carriers_in(const Problem& problem, const Plan& plan) {
    Carriers carriers;
    for (const Route& route : plan.routes) {
        const std::string label = unit_label(problem, route);
        for (const Stop& stop : route.stops) {
            if (stop.action == Action::delivery || stop.action == Action::job)
                carriers.emplace(stop.shipment, label);
        }
    }
    return carriers;
}

/// By shipment that changes trucks, where it does and between which.
std::map<std::string, std::set<std::string>> relays_in(const Problem& problem, const Plan& plan) {
    std::map<std::string, std::set<std::string>> relays;
    for (const auto [giver, drop, taker, collection] : transfers_in(plan.routes))
        relays[drop->shipment].insert(fmt::format("from {} to {} at {}", unit_label(problem, *giver),
                                                  unit_label(problem, *taker), drop->hub));
    return relays;
}

/// By truck, its deliveries and pickups of the shipments that stay on it.
std::map<std::string, std::vector<std::pair<Action, std::string>>> staying_stops(const Problem& problem,
                                                                                 const Plan& plan,
                                                                                 const Carriers& other) {
    std::map<std::string, std::vector<std::pair<Action, std::string>>> stops;
    for (const Route& route : plan.routes) {
        const std::string label = unit_label(problem, route);
        for (const Stop& stop : route.stops) {
            const auto carrier = other.find(stop.shipment);
            if (serves_shipment(stop) && carrier != other.end() && carrier->second == label)
                stops[label].emplace_back(stop.action == Action::job ? Action::delivery : stop.action,
                                          stop.shipment);
        }
    }
    return stops;
}

std::set<std::string_view> yards_of(const Problem& problem) {
    std::set<std::string_view> yards;
    if (problem.depot) yards.insert(*problem.depot);
    for (const Truck& truck : problem.trucks) {
        if (truck.start && !truck.under_way) yards.insert(*truck.start);
        if (truck.end) yards.insert(*truck.end);
    }
    return yards;
}

Repair::Change lateness_of(const Problem& problem, const Route& route, const Stop& stop) {
    const std::string label = unit_label(problem, route);
    return {"late",
            fmt::format("{} is {} {} late", stop.shipment,
                        stop.action == Action::pickup ? "picked up" : "delivered",
                        delay_text(problem.clock, stop.late.value())),
            stop.shipment, label, label};
}

void compare_times(const Problem& problem, const Events& events, const Promises& promises, const Plan& plan,
                   Repair& repair) {
    const auto shipments = index_by_id(problem.shipments);
    const std::set<std::string_view> yards = yards_of(problem);
    const double minute = problem.clock.unit ? 60 / *problem.clock.unit : 0.01;
    const auto compare_stop = [&](const Route& route, const Stop& stop) {
        const std::size_t index = shipments.at(stop.shipment);
        const bool pickup = stop.action == Action::pickup;
        if (!pickup) repair.truck_penalties += change_fee(problem, {route.truck}, problem.shipments[index]);
        if (stop.late && problem.shipments[index].cost_per_late == 0)
            repair.changes.push_back(lateness_of(problem, route, stop));
        const std::optional<double> before = promises.time_of({index, pickup});
        if (!before || !stop.times) return;
        const double change = std::abs(stop.times->start - *before);
        if (change > 2 * time_slack) repair.time_penalties += events.cost_per_changed_time * change;
        if (change >= minute * (1 - 1e-6) && !yards.contains(stop.hub))
            repair.new_times.push_back({stop.shipment, name(pickup ? Action::pickup : Action::delivery),
                                        stop.hub, *before, stop.times->start});
    };
    for (const Route& route : plan.routes) {
        for (const Stop& stop : route.stops) {
            if (serves_shipment(stop) && !is_transfer(stop.action)) compare_stop(route, stop);
        }
    }
    std::ranges::stable_sort(repair.new_times, std::greater{},
                             [](const Repair::NewTime& time) { return std::abs(time.after - time.before); });
}

}  // namespace

Repair compare(const Remainder& rest, const Events& events, const Promises& promises, const Plan& plan) {
    Repair repair = rest.repair;
    const Problem& problem = rest.problem;
    Carriers before = carriers_in(problem, rest.kept);
    Carriers after = carriers_in(problem, plan);
    auto old_relays = relays_in(problem, rest.kept);
    auto relays = relays_in(problem, plan);
    std::vector<Repair::Change>& changes = repair.changes;
    for (const Shipment& shipment : problem.shipments) {
        const std::string& id = shipment.id;
        const std::string& from = before[id];
        const std::string& to = after[id];
        const bool is_new = std::ranges::count(events.new_shipments, id, &Shipment::id) > 0;
        if (to.empty() && (is_new || !from.empty())) {
            changes.push_back({"unserved",
                               is_new
                                   ? id + " is new, and is not served"
                                   : fmt::format("{} is no longer served by {} or another truck", id, from),
                               id, from});
        } else if (from.empty() && !to.empty()) {
            changes.push_back(
                {"added", fmt::format("{} {}, and goes on {}", id, is_new ? "is new" : "was unserved", to),
                 id, "", to});
        } else if (from != to) {
            changes.push_back({"moved", fmt::format("{} moves from {} to {}", id, from, to), id, from, to});
        }
        if (to.empty() || (old_relays.empty() && relays.empty()) || old_relays[id] == relays[id]) continue;
        changes.push_back({"transfer",
                           relays[id].empty()
                               ? id + " no longer changes trucks"
                               : fmt::format("{} now goes {}", id, fmt::join(relays[id], ", and ")),
                           id, from, to});
    }
    auto old_stops = staying_stops(problem, rest.kept, after);
    for (const auto& [truck, stops] : staying_stops(problem, plan, before)) {
        if (stops != old_stops[truck])
            changes.push_back({"reordered", truck + " makes its stops in another order", "", truck, truck});
    }
    compare_times(problem, events, promises, plan, repair);
    return repair;
}

}  // namespace haulplan::rerouting
