#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "haulplan/solve.hpp"
#include "model/budget.hpp"
#include "model/itinerary.hpp"

namespace haulplan::search {

/// Gives valid routes, or none if there is no plan yet.
using PlanSource = std::function<std::vector<Itinerary>()>;

struct Task {
    const Problem& problem;
    const Matrices& matrices;
    /// The indices of the shipments to plan. Each fits into some truck.
    std::vector<std::size_t> shipments;
    Objective objective = Objective::cost;
    std::uint64_t seed = 1;
    std::function<void(const Progress&)> on_progress{};
    /// Valid routes to start from, if any. The result is no worse.
    std::vector<Itinerary> initial{};
    /// Gets the first plan, and the best one after each round.
    std::function<void(const std::vector<Itinerary>&)> on_plan{};
    /// Called as often as `on_progress`, with ways to the best plans so far. Making one takes time.
    std::function<void(std::vector<PlanSource>)> on_pause{};
    /// Gets routes that annealing passes through. They need not make a plan.
    std::function<void(const std::vector<Itinerary>&)> on_routes{};
    /// Asked before each round for a plan from elsewhere. The search goes on from it if it is better.
    PlanSource rival{};
    /// A proven least number of routes, at which fleet minimisation stops.
    std::function<int()> least_trucks{};
};

}  // namespace haulplan::search
