#pragma once

#include <span>
#include <vector>

#include "search/timed/travel.hpp"

namespace haulplan::search::timed {

/// For each stop that routes list, those that could best come right before or after it, by travel time and
/// windows (Vidal, Crainic, Gendreau and Prins, 2013).
class Neighbours {
public:
    /// It takes near-linear time and heeds no deadline, so that the first plan is the same under any.
    Neighbours(const Instance& instance, const Travel& travel, unsigned threads);

    /// Nearest first.
    [[nodiscard]] std::span<const int> of(int stop) const { return lists_[stop]; }
    [[nodiscard]] std::span<const int> of(int stop, int most) const {
        return of(stop).first(std::min<std::size_t>(lists_[stop].size(), most));
    }

private:
    std::vector<std::vector<int>> lists_;
};

/// The size of a typical change in cost, and so the unit of temperature: the price of a leg to a near stop.
[[nodiscard]] double cost_scale(const Instance& instance, const Travel& travel, const Neighbours& neighbours);

}  // namespace haulplan::search::timed
