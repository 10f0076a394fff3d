#pragma once

#include <cmath>
#include <vector>

#include "exact/branch_price/master.hpp"
#include "exact/core/incumbent.hpp"

namespace haulplan::exact {

/// What the branching is after, and what it has come to.
class Goal {
public:
    /// With `for_cost`, it is the cheapest of the flow model's plans, and bounds go to the incumbent.
    /// Otherwise it is any one of them. Either way the goal lapses once the incumbent's best plan has another
    /// rank.
    Goal(const FlowModel& flow, Incumbent& incumbent, bool for_cost);

    [[nodiscard]] bool lapsed() const { return incumbent_.summary().best->rank() != rank_; }
    /// What a plan must beat. It never rises.
    [[nodiscard]] double cutoff();
    /// No plan beats the cutoff that has a bound as high as this.
    [[nodiscard]] double least_excluded();
    [[nodiscard]] bool excludes(double bound) { return bound >= least_excluded(); }
    /// No plan of the flow model costs less than this, or than the cutoff.
    void post(double bound);

    struct Finding {
        /// Tours that cannot be driven.
        std::vector<PathCut> path_cuts{};
        /// False if the tours might do better than they were found to.
        bool certain = true;
    };

    /// Holds the tours against all rules, and offers them to the incumbent if they make a plan.
    Finding examine(const std::vector<Tour>& tours);

private:
    const FlowModel& flow_;
    Incumbent& incumbent_;
    TourEvaluator evaluator_;
    bool for_cost_;
    Rank rank_;
    /// Whether all costs are whole numbers, so that a bound can be rounded up.
    bool whole_;
    /// Among the flow model's plans, some of which may rank too low for the incumbent.
    double cheapest_;
};

}  // namespace haulplan::exact
