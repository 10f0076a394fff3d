#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "search/core/solution.hpp"

// The longest route has a price. A step that leaves it alone would gain nothing, however near the others come
// to it. So during an epoch, each route pays by the square of its excess over a common level instead: a
// smoothed maximum (Nesterov, 2005). The level is where the routes' marginal prices sum to the true one.

namespace haulplan::search::timed::balance {

struct Charge {
    double level = horizon;
    double curvature = 0;

    [[nodiscard]] double of(double duration) const {
        const double excess = std::max(duration - level, 0.0);
        return curvature * excess * excess;
    }
};

/// The excesses sum to this share of the longest duration.
[[nodiscard]] inline Charge charge_for(const Instance& instance, const Solution& solution, double share) {
    if (instance.balance_price() == 0 || solution.routes.empty()) return {};
    std::vector<double> durations(solution.routes.size());
    std::ranges::transform(solution.routes, durations.begin(), &Solution::Route::duration);
    std::ranges::sort(durations, std::greater{});
    const double excess = share * durations.front();
    if (excess <= 0) return {};
    double level = 0;
    double sum = 0;
    for (std::size_t count = 0; count < durations.size() && (count == 0 || durations[count] > level); ++count)
        level = ((sum += durations[count]) - excess) / static_cast<double>(count + 1);
    return {level, instance.balance_price() / (2 * excess)};
}

}  // namespace haulplan::search::timed::balance
