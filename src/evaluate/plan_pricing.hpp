#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "evaluate/route_evaluator.hpp"

// What routes cost, and must keep, together.

namespace haulplan {

/// The unit of each itinerary. Trucks that work on several days use as few as their stated units allow.
[[nodiscard]] std::vector<std::int64_t> number_units(const Problem& problem,
                                                     std::span<const Itinerary> itineraries);

/// The shipments that do not ride with a mate that comes earlier in the list, or that come a day too soon or
/// too late for it.
[[nodiscard]] std::vector<std::size_t> parted_mates(const Problem& problem, const Links& links,
                                                    std::span<const Itinerary> itineraries);

/// What the leases come to beyond the routes' shares of them.
[[nodiscard]] double idle_lease(const Problem& problem, const Roster& roster,
                                std::span<const Itinerary> itineraries);

struct PlanPrice {
    /// Of the routes, the leases and the longest route, with lateness counted from the margin. `unlimited` if
    /// a route cannot be driven.
    double cost = 0;
    /// For `RouteEvaluator::limit_duration`. It can pay to hurry the longest routes, at some lateness.
    double most_duration = unlimited;
};

[[nodiscard]] PlanPrice price_plan(const Problem& problem, RouteEvaluator& evaluator,
                                   std::span<const Itinerary> itineraries);

}  // namespace haulplan
