#pragma once

#include <cstdint>

#include "search/linked/context.hpp"
#include "search/linked/snapshot.hpp"

namespace haulplan::search::linked {

/// Keeps the best plan that one thread meets, and posts it on the scoreboard. A copy costs as much as the
/// plan is large, so on large plans copies are spaced out.
class BestSoFar {
public:
    BestSoFar(const Context& context, Solution start);

    void consider(const Routes& routes, std::uint64_t step) {
        if (step < next_copy_ || routes.score() >= to_beat_) return;
        to_beat_ = routes.score();
        next_copy_ = step + spacing_;
        keep_if_better(routes);
    }

    /// Like `consider`, without regard to spacing.
    void keep_if_better(const Routes& routes);

    [[nodiscard]] const Solution& plan() const { return best_; }

private:
    const Context& context_;
    Solution best_;
    /// In the routes' running sum, which differs from a snapshot's by rounding.
    Score to_beat_;
    std::uint64_t spacing_;
    std::uint64_t next_copy_ = 0;
};

}  // namespace haulplan::search::linked
