#include "evaluate/leniency.hpp"

#include "evaluate/plan_builder.hpp"
#include "model/opening_hours.hpp"
#include "model/rules.hpp"

namespace haulplan {
namespace {

/// For each unit of time. It outweighs any real price, and leaves the cost its cents.
constexpr double fine = 1e4;

void fold_in(const OpeningHours& hours, Shipment& shipment) {
    if (std::exchange(shipment.after_hours, true)) return;
    for (const auto& [windows, hub] :
         {std::pair(&shipment.pickup_windows, &shipment.from), {&shipment.delivery_windows, &shipment.to}}) {
        const Windows both = common_windows(*windows, hours.at(*hub));
        if (both.empty() || both.front().to >= 0) *windows = both;
    }
}

void lift_limits(Truck& truck) {
    truck.max_distance = truck.max_duration = truck.max_driving_time = truck.max_stops = truck.max_trips =
        unlimited;
    truck.cost_per_overtime += truck.max_overtime > 0 ? fine / 100 : fine / 2;
    truck.max_overtime = unlimited;
}

}  // namespace

void fold_in_hours(const Problem& problem, Shipment& shipment) {
    fold_in(OpeningHours(problem), shipment);
}

Problem lenient(Problem problem) {
    const OpeningHours hours(problem);
    problem.margin = problem.cost_per_longest_route = 0;
    for (Shipment& shipment : problem.shipments) {
        if (hours.any()) fold_in(hours, shipment);
        if (most_late(shipment) != unlimited)
            shipment.cost_per_late += most_late(shipment) > 0 ? fine / 100 : fine;
        shipment.max_late = shipment.max_ride_time = unlimited;
    }
    for (Truck& truck : problem.trucks) {
        lift_limits(truck);
        std::ranges::for_each(truck.first_day, lift_limits);
    }
    return problem;
}

Leniency::Leniency(const Problem& problem, const Matrices& matrices)
    : problem_(problem), lenient_(lenient(problem)), evaluator_(lenient_, matrices) {
    evaluator_.waive_loading_rules();
}

std::optional<Route> Leniency::route(Itinerary itinerary) {
    itinerary.bounds.clear();
    std::optional<Route> route = route_of(lenient_, evaluator_, itinerary, true);
    if (!route) return std::nullopt;
    auto visit = itinerary.visits.begin();
    for (const Stop& stop : route->stops) {
        if (!serves_shipment(stop)) continue;
        const std::size_t index = visit++->shipment;
        route->cost -= (lenient_.shipments[index].cost_per_late - problem_.shipments[index].cost_per_late) *
                       stop.late.value_or(0);
    }
    const auto overtime_price = [&](const Problem& problem) {
        return on_day(problem, problem.trucks[itinerary.truck], itinerary.day).cost_per_overtime;
    };
    route->cost = std::max(0.0, route->cost - (overtime_price(lenient_) - overtime_price(problem_)) *
                                                  route->overtime.value_or(0));
    return route;
}

}  // namespace haulplan
