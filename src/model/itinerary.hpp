#pragma once

#include <cstddef>
#include <vector>

#include "haulplan/matrix.hpp"
#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"

namespace haulplan {

struct Visit {
    /// An index into `Problem::shipments`.
    std::size_t shipment = 0;
    bool pickup = true;
};

/// A route as solvers take and give it: only the decisions, by index.
struct Itinerary {
    /// An index into `Problem::trucks`.
    std::size_t truck = 0;
    std::vector<Visit> visits;
};

/// The routes of a plan that has no route faults.
[[nodiscard]] std::vector<Itinerary> itineraries_of(const Problem& problem, const Plan& plan);

/// A plan with these routes, and their hubs, loads, distances and costs. Routes are ordered by truck type.
[[nodiscard]] Plan plan_of(const Problem& problem, const HubMatrix& distances,
                           std::vector<Itinerary> itineraries);

}  // namespace haulplan
