#pragma once

#include <span>
#include <vector>

#include "fleet/instance.hpp"

namespace haulplan::fleet {

/// For each stop, the stops that could best come right before or after it, by travel time and windows.
class Neighbours {
public:
    /// Lists stay empty once the budget has expired.
    Neighbours(const Instance& instance, const Budget& budget);

    /// Nearest first.
    [[nodiscard]] std::span<const int> of(int stop) const { return lists_[stop]; }

private:
    std::vector<std::vector<int>> lists_;
};

/// The size of a typical change in cost, and so the unit of temperature: the price of a leg to a near stop.
[[nodiscard]] double cost_scale(const Instance& instance, const Neighbours& neighbours);

}  // namespace haulplan::fleet
