#include "evaluate/plan_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>

#include "evaluate/plan_pricing.hpp"
#include "evaluate/synchroniser.hpp"
#include "haulplan/error.hpp"
#include "model/features.hpp"
#include "model/rules.hpp"

namespace haulplan {
namespace {

/// Summed afresh at each stop, since a running sum of fractions does not come back to zero.
Amounts total_load(const std::vector<const Amounts*>& on_board, std::size_t dimensions) {
    Amounts total(dimensions);
    for (const Amounts* load : on_board) {
        for (std::size_t dimension = 0; dimension < load->size(); ++dimension)
            total[dimension] += (*load)[dimension];
    }
    return total;
}

std::vector<const Amounts*> loads_at_start(const Problem& problem, const Itinerary& itinerary) {
    std::vector<const Amounts*> loads;
    if (itinerary.laden) {
        for (const Shipment& shipment : problem.shipments) {
            if (shipment.on_board == problem.trucks[itinerary.truck].id) loads.push_back(&shipment.load);
        }
    }
    for (const Visit visit : itinerary.visits) {
        const Shipment& shipment = problem.shipments[visit.shipment];
        if (action_of(problem, visit) == Action::job) loads.push_back(&shipment.load);
    }
    return loads;
}

/// One for each call. An open start or end has no hub.
std::vector<Stop> stops_of(const Problem& problem, const Transfers& transfers, const Truck& truck,
                           const Itinerary& itinerary) {
    std::vector<const Amounts*> on_board = loads_at_start(problem, itinerary);
    std::vector<Stop> stops;
    const auto add_stop = [&](Action action, const std::string& shipment, const std::string* hub) {
        stops.push_back(
            {action, shipment, hub != nullptr ? *hub : "", total_load(on_board, truck.capacity.size())});
    };
    add_stop(Action::start, "", start_of(problem, truck));
    for (const Visit visit : itinerary.visits) {
        const Shipment& shipment = problem.shipments[visit.shipment];
        if (visit.pickup) {
            on_board.push_back(&shipment.load);
        } else {
            std::erase(on_board, &shipment.load);
            if (!shipment.collected.empty()) on_board.push_back(&shipment.collected);
        }
        add_stop(action_of(problem, visit), shipment.id, &hub_of(problem, transfers, visit));
    }
    add_stop(Action::end, "", end_of(problem, truck));
    return stops;
}

/// Adds the times, and the breaks and rests.
std::vector<Stop> with_times(std::vector<Stop> stops, RouteEvaluator& evaluator) {
    const std::span<const Call> calls = evaluator.calls();
    std::vector<Stop> timed;
    for (const auto& [call, is_pause, arrival, start, end, to_drive] : evaluator.times(true).events) {
        Stop stop = is_pause ? Stop{.action = Action::rest, .load = timed.back().load} : stops[call];
        stop.times = {std::min(arrival, start), start, std::max(start - arrival, 0.0), end};
        stop.odometer = calls[call].odometer;
        if (is_pause && to_drive > 0)
            *stop.odometer -=
                (calls[call].odometer - calls[call - 1].odometer) * to_drive / calls[call].travel;
        if (is_pause && to_drive == calls[call].travel) stop.hub = timed.back().hub;
        if (is_pause && to_drive == 0 && !stops[call].hub.empty()) stop.hub = stops[call].hub;
        timed.push_back(std::move(stop));
    }
    return timed;
}

std::optional<double> excess(double time, double limit) {
    return time > limit + 16 * time_allowance(time) ? std::optional(time - limit) : std::nullopt;
}

/// By the true times. It gives what they cost.
double note_lateness(const Problem& problem, const Itinerary& itinerary, Route& route) {
    double cost = 0;
    auto visit = itinerary.visits.begin();
    for (Stop& stop : route.stops) {
        if (!serves_shipment(stop)) continue;
        const Shipment& shipment = problem.shipments[visit++->shipment];
        if (is_transfer(stop.action)) continue;
        const Windows& windows =
            stop.action == Action::pickup ? shipment.pickup_windows : shipment.delivery_windows;
        stop.late = excess(stop.times.value().start, span_of(windows).to);
        cost += shipment.cost_per_late * stop.late.value_or(0);
    }
    const Truck& type = problem.trucks[itinerary.truck];
    if (type.max_overtime == 0 || route.stops.empty()) return cost;
    route.overtime =
        excess(route.stops.back().times.value().departure, on_day(problem, type, itinerary.day).shift.to);
    return cost + type.cost_per_overtime * route.overtime.value_or(0);
}

/// What the evaluator has charged for lateness and overtime, from the margin on.
double planned_lateness(std::span<const Call> calls, const std::vector<Stop>& stops) {
    double cost = 0;
    auto call = calls.begin();
    for (const Stop& stop : stops) {
        if (stop.action == Action::rest) continue;
        cost += call->late_price * std::max(stop.times.value().start - call->due, 0.0);
        ++call;
    }
    return cost;
}

bool has_all_times(const Stop& stop) {
    return stop.times && stop.odometer &&
           std::isfinite(stop.times->arrival + stop.times->waiting + stop.times->departure);
}

/// The stated stops and times, with the hubs and loads of the same route as it was worked out.
void adopt_times(const Route& stated, Route& own) {
    std::erase_if(own.stops, [](const Stop& stop) { return stop.action == Action::rest; });
    std::vector<Stop> stops = stated.stops;
    auto call = own.stops.begin();
    for (Stop& stop : stops) {
        if (stop.action != Action::rest) {
            stop.hub = call->hub;
            stop.load = call++->load;
        } else if (call != own.stops.begin()) {
            stop.load = std::prev(call)->load;
        }
        stop.path.clear();
    }
    own.stops = std::move(stops);
    own.duration = own.stops.back().times.value().departure - own.stops.front().times.value().arrival;
}

bool states_all_times(const Route& stated, const Route& own) {
    const auto calls = [](const Route& route) { return route.stops.size() - stated_breaks(route).size(); };
    return !stated.stops.empty() && calls(stated) == calls(own) &&
           std::ranges::all_of(stated.stops, has_all_times);
}

Route untimed_route(const Problem& problem, const RouteEvaluator& evaluator, const Itinerary& itinerary) {
    const Truck& truck = evaluator.roster().at(itinerary.truck, itinerary.day).truck;
    return {.truck = truck.id,
            .stops = stops_of(problem, evaluator.transfers(), truck, itinerary),
            .day = day_label(problem.clock, problem.trucks[itinerary.truck], itinerary.day)};
}

void drop_open_ends(std::vector<Stop>& stops) {
    if (stops.back().hub.empty()) stops.pop_back();
    if (!stops.empty() && stops.front().action == Action::start && stops.front().hub.empty())
        stops.erase(stops.begin());
}

}  // namespace

std::optional<Route> route_of(const Problem& problem, RouteEvaluator& evaluator, const Itinerary& itinerary,
                              bool timed) {
    const auto evaluation = evaluator.evaluate(itinerary);
    if (!evaluation) return std::nullopt;
    const Duty& duty = evaluator.roster().at(itinerary.truck, itinerary.day);
    Route route = untimed_route(problem, evaluator, itinerary);
    route.cost = evaluation->cost - duty.lease_share;
    route.distance = evaluation->distance;
    if (timed) {
        route.stops = with_times(std::move(route.stops), evaluator);
        route.duration = route.stops.back().times->departure - route.stops.front().times->arrival;
        const double lateness = note_lateness(problem, itinerary, route);
        if (problem.margin > 0)
            route.cost =
                std::max(0.0, route.cost - planned_lateness(evaluator.calls(), route.stops)) + lateness;
    }
    drop_open_ends(route.stops);
    return route;
}

std::vector<Route> retraced(const Problem& problem, const Matrices& matrices, const Plan& plan) {
    std::vector<Itinerary> itineraries = itineraries_of(problem, plan, true);
    RouteEvaluator evaluator(problem, matrices, Effort::thorough, 0.0);
    if (has_transfers(plan)) static_cast<void>(synchronise(problem, evaluator, itineraries));
    const bool timed = has_times(problem);
    std::vector<Route> routes;
    for (const Route& stated : plan.routes) {
        const Itinerary& itinerary = itineraries[routes.size()];
        std::optional<Route> found = route_of(problem, evaluator, itinerary, true);
        Route route = found.value_or(untimed_route(problem, evaluator, itinerary));
        if (!found) {
            drop_open_ends(route.stops);
            route.cost = stated.cost;
            route.distance = evaluator.calls().back().odometer;
        }
        if (timed && states_all_times(stated, route)) {
            adopt_times(stated, route);
            note_lateness(problem, itinerary, route);
        } else if (!found) {
            throw InputError(fmt::format("routes[{}]: no times were found for it", routes.size()));
        }
        route.unit = stated.unit;
        routes.push_back(std::move(route));
    }
    return routes;
}

void add_up_routes(const Problem& problem, Plan& plan) {
    const auto types = index_by_id(problem.trucks);
    std::set<std::pair<std::string_view, std::int64_t>> leased;
    plan.cost = plan.rent = plan.distance = plan.lease = plan.balance = 0;
    for (const Route& route : plan.routes) {
        const Truck& truck = problem.trucks[types.at(route.truck)];
        plan.cost += route.cost;
        plan.rent += (route.day == day_label(problem.clock, truck, 0) ? at_present(truck) : truck).rent;
        plan.distance += route.distance;
        if (truck.lease > 0 && leased.emplace(truck.id, route.unit).second) plan.lease += truck.lease;
        plan.balance = std::max(plan.balance, problem.cost_per_longest_route * route.duration.value_or(0));
    }
    plan.cost += plan.lease + plan.balance;
}

Plan plan_of(const Problem& problem, const Matrices& matrices, std::vector<Itinerary> itineraries,
             double* margin_cost) {
    add_mandatory_routes(problem, itineraries);
    std::ranges::sort(itineraries, {}, [](const Itinerary& itinerary) {
        return std::tuple(itinerary.day, itinerary.truck, !itinerary.laden, itinerary.unit,
                          itinerary.visits.empty() ? 0 : itinerary.visits.front().shipment);
    });
    RouteEvaluator evaluator(problem, matrices);
    const bool timed = has_times(problem);
    const bool needs_price =
        problem.cost_per_longest_route > 0 || (problem.margin > 0 && margin_cost != nullptr);
    const PlanPrice price = needs_price ? price_plan(problem, evaluator, itineraries) : PlanPrice{};
    const std::vector<std::int64_t> units = number_units(problem, itineraries);
    Plan plan{.dimensions = problem.dimensions};
    for (const Itinerary& itinerary : itineraries) {
        evaluator.limit_duration(unlimited);
        std::optional<Route> route = route_of(problem, evaluator, itinerary, timed);
        evaluator.limit_duration(price.most_duration);
        if (route && route->duration > price.most_duration)
            route = route_of(problem, evaluator, itinerary, timed);
        if (!route)
            throw std::logic_error("the search gave a route that cannot be driven; please report this");
        route->unit = units[plan.routes.size()];
        plan.routes.push_back(*std::move(route));
    }
    add_up_routes(problem, plan);
    if (margin_cost != nullptr) *margin_cost = problem.margin > 0 ? std::max(price.cost - plan.cost, 0.0) : 0;
    return plan;
}

}  // namespace haulplan
