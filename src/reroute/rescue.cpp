#include "reroute/rescue.hpp"

#include <cmath>

#include "evaluate/leniency.hpp"
#include "evaluate/route_mending.hpp"
#include "model/rules.hpp"
#include "planner/presolve.hpp"
#include "planner/salvage.hpp"
#include "reroute/graces.hpp"
#include "reroute/mishaps.hpp"
#include "search/search.hpp"

namespace haulplan::rerouting {
namespace {

constexpr std::uint64_t steps_for_each_shipment = 40;
constexpr double most_of_the_time = 0.25;

using Routes = std::map<std::size_t, Itinerary>;

/// By truck that is short of some: all that it owes, in the old order as far as there is one.
Routes old_orders(const Remainder& rest, const std::vector<bool>& served) {
    const Problem& problem = rest.problem;
    const auto trucks = index_by_id(problem.trucks);
    std::vector<bool> owed = goods_owed(rest);
    Routes orders;
    for (std::size_t index = 0; index < owed.size(); ++index) {
        if (!owed[index] || served[index]) continue;
        const std::size_t truck = trucks.at(problem.shipments[index].on_board.value());
        orders[truck] = {
            .truck = truck, .visits = {}, .laden = true, .unit = problem.trucks[truck].days.empty() ? 0 : 1};
    }
    const auto add = [&](std::size_t index) {
        if (!owed[index]) return;
        owed[index] = false;
        if (const auto order = orders.find(trucks.at(problem.shipments[index].on_board.value()));
            order != orders.end())
            order->second.visits.push_back({index, false});
    };
    for (const Itinerary& old : itineraries_of(problem, rest.kept)) {
        for (const Visit visit : old.visits) add(visit.shipment);
    }
    for (std::size_t index = 0; index < owed.size(); ++index) add(index);
    return orders;
}

double delay_of(const Route& route) {
    double delay = route.overtime.value_or(0);
    for (const Stop& stop : route.stops) delay += stop.late.value_or(0);
    return delay;
}

/// The trucks alone, with nothing to do but those orders.
Problem rescue_problem(const Problem& problem, const Routes& orders) {
    Problem own = lenient(problem);
    own.transfers_anywhere = false;
    for (Hub& hub : own.hubs) hub.transfer.reset();
    for (Shipment& shipment : own.shipments) {
        shipment.penalty.reset();
        shipment.assigned.reset();
    }
    for (std::size_t truck = 0; truck < own.trucks.size(); ++truck) {
        own.trucks[truck].under_way = at_present(own.trucks[truck]).under_way =
            orders.contains(truck) && at_present(own.trucks[truck]).under_way;
    }
    return own;
}

/// An old order stays unless another is less late, or delivers more.
Routes least_late(const Remainder& rest, const Matrices& matrices, Routes orders, Budget budget) {
    const Problem problem = rescue_problem(rest.problem, orders);
    const std::vector<std::size_t> reachable = Presolve(problem, matrices).servable(true);
    RouteEvaluator evaluator(problem, matrices);
    search::Task task{problem, matrices, {}};
    for (auto& [truck, order] : orders) {
        std::erase_if(order.visits,
                      [&](Visit visit) { return !std::ranges::binary_search(reachable, visit.shipment); });
        for (const Visit visit : order.visits) task.shipments.push_back(visit.shipment);
        mend_route(problem, matrices, evaluator, order);
        if (!order.visits.empty()) task.initial.push_back(order);
    }
    std::ranges::sort(task.shipments);
    budget.iterations = steps_for_each_shipment * (task.shipments.size() + 5);
    budget.threads = 1;
    if (budget.deadline != unlimited)
        budget.deadline = std::lerp(budget.clock.seconds(), budget.deadline, most_of_the_time);
    Leniency leniency(rest.problem, matrices);
    const auto standing = [&](const Itinerary& route) {
        const std::optional<Route> timed = leniency.route(route);
        return std::pair(-std::ssize(route.visits), timed ? delay_of(*timed) : unlimited);
    };
    for (Itinerary& found : search::run(task, budget).itineraries) {
        if (!orders.contains(found.truck) || !found.laden) continue;
        const auto [count, delay] = standing(found);
        if (std::pair(count, delay + 1e-6) < standing(orders.at(found.truck)))
            orders.at(found.truck) = std::move(found);
    }
    std::erase_if(orders, [](const auto& order) { return order.second.visits.empty(); });
    return orders;
}

/// Whether it has unloaded any.
bool give_up_late_goods(Remainder& rest, const Matrices& matrices, const Routes& orders) {
    std::map<std::size_t, Shipment> unloaded;
    const Problem before = rest.problem;
    Leniency leniency(before, matrices);
    const auto shipments = index_by_id(before.shipments);
    for (const std::size_t truck : rest.broken) {
        const std::string* const hub = start_of(before, at_present(before.trucks[truck]));
        if (!orders.contains(truck) || hub == nullptr || std::ranges::count(rest.frozen, truck) > 0) continue;
        const Route timed = leniency.route(orders.at(truck)).value_or(Route{});
        for (const Stop& stop : timed.stops) {
            if (!stop.late) continue;
            const std::size_t index = shipments.at(stop.shipment);
            Shipment& shipment = rest.problem.shipments[index];
            if (stop.late <= most_late(shipment) || !shipment.collected.empty()) continue;
            unloaded.emplace(index, shipment);
            unload(rest, shipment, *hub);
            if (!rest.on_the_road.empty())
                shipment.pickup_windows = {{before.planned_at.value_or(0), unlimited}};
        }
    }
    if (unloaded.empty()) return false;
    const std::vector<std::size_t> servable = Presolve(rest.problem, matrices).servable();
    bool any = false;
    for (const auto& [index, on_board] : unloaded) {
        const bool can_be_fetched = std::ranges::binary_search(servable, index);
        if (!can_be_fetched) rest.problem.shipments[index] = on_board;
        any = any || can_be_fetched;
    }
    return any;
}

/// A reload may have to come first, and leave no time for a break.
void drop_blocking_breaks(Remainder& rest, const Matrices& matrices, const Routes& orders) {
    const Problem loose = lenient(rest.problem);
    RouteEvaluator evaluator(loose, matrices);
    evaluator.waive_loading_rules();
    for (const auto& [truck, order] : orders) {
        if (evaluator.evaluate(order) || evaluator.violation().kind == Violation::Kind::no_road) continue;
        std::vector<Break>& breaks = at_present(rest.problem.trucks[truck]).breaks;
        const Truck& today = evaluator.roster().at(truck, 0).truck;
        std::erase_if(breaks, [&](const Break& pause) {
            return span_of(pause.windows).to < today.shift.from + today.reload_time;
        });
    }
}

/// A truck delivers what it has, even if no road leads on to its end.
void open_blocked_ends(Remainder& rest, const Matrices& matrices, const Routes& orders) {
    RouteEvaluator evaluator(rest.problem, matrices);
    for (const auto& [truck, order] : orders) {
        if (evaluator.evaluate({truck, {}}) || evaluator.violation().kind != Violation::Kind::no_road)
            continue;
        at_present(rest.problem.trucks[truck]).end = open_end;
        const std::string label = unit_label(rest.problem.trucks[truck], 1);
        rest.repair.changes.push_back(
            {"note", label + " has no road to its end, so its route ends at its last stop", "", label});
    }
}

}  // namespace

std::vector<bool> goods_owed(const Remainder& rest) {
    const std::vector<Shipment>& shipments = rest.problem.shipments;
    std::vector<bool> owed = served_by(rest.problem, itineraries_of(rest.problem, rest.kept));
    for (std::size_t index = 0; index < shipments.size(); ++index)
        owed[index] = shipments[index].on_board && (owed[index] || !shipments[index].penalty);
    return owed;
}

void put_goods_first(Problem& problem) {
    const auto is_owed = [](const Shipment& shipment) { return shipment.on_board && !shipment.penalty; };
    double others = 1;
    for (const Shipment& shipment : problem.shipments) others += is_owed(shipment) ? 0 : shipment.priority;
    for (Shipment& shipment : problem.shipments) shipment.priority += is_owed(shipment) ? others : 0;
}

std::vector<Itinerary> rescue_goods(Remainder& rest, const Matrices& matrices,
                                    const std::vector<Itinerary>& routes, const Budget& budget) {
    const std::vector<bool> served = served_by(rest.problem, routes);
    Routes orders = old_orders(rest, served);
    if (orders.empty()) return {};
    open_blocked_ends(rest, matrices, orders);
    drop_blocking_breaks(rest, matrices, orders);
    orders = least_late(rest, matrices, std::move(orders), budget);
    if (!rest.broken.empty() && give_up_late_goods(rest, matrices, orders))
        orders = least_late(rest, matrices, old_orders(rest, served), budget);
    const Problem strict = rest.problem;
    Leniency leniency(strict, matrices);
    std::vector<Itinerary> rescues;
    for (const auto& [truck, order] : orders) {
        const std::optional<Route> timed = leniency.route(order);
        if (timed && grant_graces(rest, matrices, order, *timed)) rescues.push_back(order);
    }
    return rescues;
}

}  // namespace haulplan::rerouting
