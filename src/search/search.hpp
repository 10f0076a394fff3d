#pragma once

#include <cstdint>
#include <functional>
#include <unordered_map>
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
};

/// Whether it has no rule but capacity, and only cost counts.
[[nodiscard]] bool is_plain(const Task& task);

struct Result {
    std::vector<Itinerary> itineraries{};
    std::uint64_t iterations = 0;
    /// For an unserved shipment that has a place: what the cheapest one found would add to the cost.
    std::unordered_map<std::size_t, double> prices{};
};

/// Ruin and recreate (Schrimpf and others, 2000) under simulated annealing. It ends with the budget, or
/// sooner on a problem so small that more steps have long stopped helping.
[[nodiscard]] Result run(const Task& task, const Budget& budget);

}  // namespace haulplan::search
