#pragma once

#include <optional>
#include <vector>

#include "evaluate/route_evaluator.hpp"

namespace haulplan {

/// The itinerary's route with its hubs, loads, breaks, times and cost, or nothing if the evaluator finds a
/// violation.
[[nodiscard]] std::optional<Route> route_of(const Problem& problem, RouteEvaluator& evaluator,
                                            const Itinerary& itinerary, bool timed);

/// The routes of a plan that has no route faults, with every figure and time. Times that it states are kept.
[[nodiscard]] std::vector<Route> retraced(const Problem& problem, const Matrices& matrices, const Plan& plan);

/// Sets the plan's cost, less any penalties, and its other totals.
void add_up_routes(const Problem& problem, Plan& plan);

/// A plan with these routes and the mandatory ones, ordered by day and by truck type. They must be drivable.
/// It lists no unserved shipments yet. `margin_cost` gets what it would cost more if the margin were real.
[[nodiscard]] Plan plan_of(const Problem& problem, const Matrices& matrices,
                           std::vector<Itinerary> itineraries, double* margin_cost = nullptr);

}  // namespace haulplan
