#pragma once

#include "search/core/rounds.hpp"
#include "search/core/solution.hpp"

namespace haulplan::search {

/// A way to hold routes while they change, with the operators that suit it. The search calls it once for each
/// round, so nothing is dispatched within a step.
class Store {
public:
    Store() = default;
    Store(const Store&) = delete;
    Store& operator=(const Store&) = delete;
    virtual ~Store() = default;

    [[nodiscard]] virtual Solution construct() = 0;
    /// These routes, less what they cannot carry, and with every other shipment that has a place.
    [[nodiscard]] virtual Solution complete(const Solution& partial) = 0;
    /// One round of annealing, whose result is no worse than `start`. A `warm` one keeps its outline.
    [[nodiscard]] virtual Solution improve(const Solution& start, const Round& round, bool warm) = 0;
    /// Whether a round of so many steps would do better from a high temperature than from any warm start.
    [[nodiscard]] virtual bool settles_in(double steps) const = 0;
    /// The optional shipments that are unassigned but have a place, each with what the cheapest would add.
    [[nodiscard]] virtual std::vector<std::pair<int, double>> price_unassigned(const Solution& /*solution*/) {
        return {};
    }
};

}  // namespace haulplan::search
