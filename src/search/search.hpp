#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "haulplan/solve.hpp"
#include "model/budget.hpp"
#include "model/itinerary.hpp"

namespace haulplan::search {

struct Task {
    const Problem& problem;
    const HubMatrix& distances;
    /// The indices of the shipments to plan. Each fits into some truck.
    std::vector<std::size_t> shipments;
    std::uint64_t seed = 1;
    std::function<void(const Progress&)> on_progress{};
    /// Valid routes to start from, if any. The result is no worse.
    std::vector<Itinerary> initial{};
};

struct Result {
    std::vector<Itinerary> itineraries{};
    std::uint64_t iterations = 0;
};

/// Ruin and recreate under simulated annealing. It ends with the budget, or sooner on a problem so small
/// that more steps have long stopped helping.
[[nodiscard]] Result run(const Task& task, const Budget& budget);

}  // namespace haulplan::search
