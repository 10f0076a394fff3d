#include "evaluate/plan_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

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
        if (action_of(shipment, visit.pickup) == Action::job) loads.push_back(&shipment.load);
    }
    return loads;
}

/// One for each call. An open start or end has no hub.
std::vector<Stop> stops_of(const Problem& problem, const Itinerary& itinerary) {
    const Truck& truck = problem.trucks[itinerary.truck];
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
        add_stop(action_of(shipment, visit.pickup), shipment.id,
                 visit.pickup ? &shipment.from : &shipment.to);
    }
    add_stop(Action::end, "", end_of(problem, truck));
    return stops;
}

StopTimes stop_times(double arrival, double start, double dwell) {
    arrival = std::min(arrival, start);
    return {arrival, start, start - arrival, start + dwell};
}

/// Adds the times and the breaks. A break that does not start as the truck leaves a stop is still taken there
/// if the rest of the leg can be driven in time; otherwise the truck drives on until it starts.
std::vector<Stop> with_times(std::vector<Stop> stops, const Truck& truck, RouteEvaluator& evaluator) {
    const Timetable::Times times = evaluator.times();
    const std::span<const Call> calls = evaluator.calls();
    std::vector<Stop> timed;
    double now = times.calls.front();
    std::size_t pause = 0;
    for (std::size_t call = 0; call < calls.size(); ++call) {
        double to_drive = calls[call].travel;
        for (; pause < times.breaks.size() && times.placement[pause] == call; ++pause) {
            const double start = times.breaks[pause];
            const double duration = truck.breaks[pause].duration;
            const bool last = pause + 1 == times.breaks.size() || times.placement[pause + 1] != call;
            const bool stays = last && start + duration + to_drive <= times.calls[call];
            const double driven = stays ? 0 : std::clamp(start - now, 0.0, to_drive);
            to_drive -= driven;
            Stop rest{.action = Action::rest,
                      .load = timed.back().load,
                      .times = stop_times(now + driven, start, duration)};
            const double leg = calls[call].odometer - calls[call - 1].odometer;
            rest.odometer = calls[call].odometer - (to_drive > 0 ? leg * to_drive / calls[call].travel : 0);
            if (driven == 0) rest.hub = timed.back().hub;
            if (to_drive == 0 && !stops[call].hub.empty()) rest.hub = stops[call].hub;
            now = rest.times->departure;
            timed.push_back(std::move(rest));
        }
        stops[call].times = stop_times(now + to_drive, times.calls[call], calls[call].dwell);
        stops[call].odometer = calls[call].odometer;
        now = stops[call].times->departure;
        timed.push_back(std::move(stops[call]));
    }
    return timed;
}

}  // namespace

std::optional<Route> route_of(const Problem& problem, RouteEvaluator& evaluator, const Itinerary& itinerary,
                              bool timed) {
    const auto evaluation = evaluator.evaluate(itinerary);
    if (!evaluation) return std::nullopt;
    const Truck& truck = problem.trucks[itinerary.truck];
    Route route{.truck = truck.id,
                .cost = evaluation->cost,
                .distance = evaluation->distance,
                .stops = stops_of(problem, itinerary)};
    if (timed) {
        route.stops = with_times(std::move(route.stops), truck, evaluator);
        route.duration = route.stops.back().times->departure - route.stops.front().times->arrival;
    }
    if (route.stops.back().hub.empty()) route.stops.pop_back();
    if (!route.stops.empty() && route.stops.front().action == Action::start &&
        route.stops.front().hub.empty())
        route.stops.erase(route.stops.begin());
    return route;
}

std::vector<Route> retraced(const Problem& problem, const Matrices& matrices, const Plan& plan) {
    const auto has_all_times = [](const Stop& stated, const Stop& own) {
        return stated.action == own.action && stated.times && stated.odometer &&
               std::isfinite(stated.times->arrival + stated.times->waiting + stated.times->departure);
    };
    const std::vector<Itinerary> itineraries = itineraries_of(problem, plan, true);
    RouteEvaluator evaluator(problem, matrices);
    const bool timed = has_times(problem);
    std::vector<Route> routes;
    for (const Route& stated : plan.routes) {
        std::optional<Route> route = route_of(problem, evaluator, itineraries[routes.size()], true);
        if (!route) throw InputError(fmt::format("routes[{}]: no times were found for it", routes.size()));
        route->unit = stated.unit;
        if (timed && std::ranges::equal(stated.stops, route->stops, has_all_times)) {
            for (std::size_t index = 0; index < stated.stops.size(); ++index)
                route->stops[index].times = stated.stops[index].times;
        }
        routes.push_back(*std::move(route));
    }
    return routes;
}

Plan plan_of(const Problem& problem, const Matrices& matrices, std::vector<Itinerary> itineraries) {
    add_mandatory_routes(problem, itineraries);
    std::ranges::sort(itineraries, {}, [](const Itinerary& itinerary) {
        return std::tuple(itinerary.truck, !itinerary.laden,
                          itinerary.visits.empty() ? 0 : itinerary.visits.front().shipment);
    });
    const auto laden = laden_trucks(problem);
    RouteEvaluator evaluator(problem, matrices);
    const bool timed = has_times(problem);
    Plan plan{.dimensions = problem.dimensions};
    std::vector<std::int64_t> used(problem.trucks.size());
    for (const Itinerary& itinerary : itineraries) {
        std::optional<Route> route = route_of(problem, evaluator, itinerary, timed);
        if (!route)
            throw std::logic_error("the search gave a route that cannot be driven; please report this");
        route->unit = itinerary.laden ? 1 : ++used[itinerary.truck] + (laden.contains(route->truck) ? 1 : 0);
        plan.cost += route->cost;
        plan.rent += problem.trucks[itinerary.truck].rent;
        plan.distance += route->distance;
        plan.routes.push_back(*std::move(route));
    }
    return plan;
}

}  // namespace haulplan
