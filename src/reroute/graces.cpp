#include "reroute/graces.hpp"

#include <fmt/format.h>

#include "evaluate/leniency.hpp"
#include "evaluate/violation_text.hpp"
#include "model/opening_hours.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"

namespace haulplan::rerouting {
namespace {

void allow_lateness(Problem& problem, Shipment& shipment, const Stop& stop, double leeway) {
    const double start = stop.times.value().start;
    const Windows open = OpeningHours(problem).at(stop.hub);
    if (!open.empty() && earliest_in(open, start) > start + leeway) fold_in_hours(problem, shipment);
    const double late =
        start -
        span_of(stop.action == Action::pickup ? shipment.pickup_windows : shipment.delivery_windows).to;
    if (late > most_late(shipment) + time_allowance(start)) shipment.max_late = late + leeway;
}

/// False for a rule that no truck may break.
bool lift_limit(Problem& problem, Truck& truck, const Itinerary& itinerary, const Violation& violation) {
    using enum Violation::Kind;
    const auto raise = [&](double& limit) {
        const double enough = violation.value * (1 + 1e-6);
        // A limit that has been raised and still binds is lifted.
        return std::exchange(limit, enough > limit * (1 + 2e-6) ? enough : unlimited) != unlimited;
    };
    switch (violation.kind) {
        case distance:
            return raise(truck.max_distance);
        case driving_time:
            return raise(truck.max_driving_time);
        case duration:
            return raise(truck.max_duration);
        case stops:
            return std::exchange(truck.max_stops, violation.value) < violation.value;
        case trips:
            return std::exchange(truck.max_trips, violation.value) < violation.value;
        case ride:
        case ride_with_waiting:
            return std::exchange(
                       problem.shipments[itinerary.visits.at(violation.call - 1).shipment].max_ride_time,
                       unlimited) != unlimited;
        default:
            return false;
    }
}

}  // namespace

bool grant_graces(Remainder& rest, const Matrices& matrices, const Itinerary& itinerary, const Route& timed) {
    Problem& problem = rest.problem;
    // About a second, for a search that works in single precision.
    const double leeway = problem.clock.unit ? 1 / *problem.clock.unit : 0.01;
    auto visit = itinerary.visits.begin();
    for (const Stop& stop : timed.stops) {
        if (!serves_shipment(stop)) continue;
        Shipment& shipment = problem.shipments[visit++->shipment];
        if (stop.late && !is_transfer(stop.action)) allow_lateness(problem, shipment, stop, leeway);
    }
    Truck& type = problem.trucks[itinerary.truck];
    Truck& truck = itinerary.day == 0 ? at_present(type) : type;
    if (timed.overtime > truck.max_overtime) truck.max_overtime = timed.overtime.value() + leeway;
    while (true) {
        RouteEvaluator evaluator(problem, matrices, Effort::thorough, 0.0);
        if (evaluator.evaluate(itinerary)) return true;
        const std::string cause = describe(problem, itinerary, evaluator.violation(), 0.0).message;
        if (!lift_limit(problem, truck, itinerary, Violation(evaluator.violation()))) return false;
        const std::string label = unit_label(type, 1);
        rest.repair.changes.push_back(
            {"note", fmt::format("{} has to pass a limit: {}", label, cause), "", label});
    }
}

}  // namespace haulplan::rerouting
