#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan::search {

/// A load or capacity in one dimension, in fixed point: adding and taking away is then exact.
using Units = std::int64_t;

/// Loads round up and capacities down, so what fits in units fits in the problem's own numbers. The unit is a
/// power of two near 2^-52 of the most that a truck could ever hold, which leaves room to add up a thousand
/// truckloads.
class LoadScale {
public:
    /// For these shipments, each of which fits into some truck, and all goods on board.
    LoadScale(const Problem& problem, const std::vector<std::size_t>& shipments);

    [[nodiscard]] std::vector<Units> capacity(const Truck& truck) const;
    /// Appends a number for each dimension, even if `load` is empty.
    void append(const Amounts& load, std::vector<Units>& units) const;
    /// How much of the largest capacity the load takes, in its tightest dimension.
    [[nodiscard]] double share(const Amounts& load) const;

private:
    struct Dimension {
        double largest = 0;
        /// More capacity than this is of no use.
        double usable = 0;
        int shift = 0;
    };

    std::vector<Dimension> dimensions_;
};

}  // namespace haulplan::search
