#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "exact/branching/scope.hpp"
#include "exact/core/incumbent.hpp"

namespace haulplan::exact {

[[nodiscard]] inline bool is_whole(double cost) {
    return cost == std::floor(cost);
}

/// What the branching is after, and what it has come to.
class Goal {
public:
    /// With `for_cost`, it is the cheapest of the scope's plans, and bounds go to the incumbent.
    /// Otherwise it is any one of them. Either way the goal lapses once the incumbent's best plan has another
    /// rank, or its work is finished.
    Goal(const Scope& scope, Incumbent& incumbent, bool for_cost);

    /// For a relaxation in which every route costs a whole number. Its bounds can then be rounded up.
    void assume_whole_costs();

    [[nodiscard]] const Scope& scope() const { return scope_; }
    [[nodiscard]] bool for_cost() const { return for_cost_; }
    [[nodiscard]] bool lapsed() const {
        return incumbent_.finished() || incumbent_.summary().best->rank() != rank_;
    }
    /// What a plan must beat. It never rises.
    [[nodiscard]] double cutoff();
    /// No plan beats the cutoff that has a bound as high as this.
    [[nodiscard]] double least_excluded();
    [[nodiscard]] bool excludes(double bound) { return bound >= least_excluded(); }
    /// No plan in the scope costs less than this, or than the cutoff.
    void post(double bound);
    /// The least bounds of the nodes that wait for their turn, and of those that have been given up.
    void set_other_nodes(double open, double doubtful) {
        least_open_ = open;
        least_doubtful_ = doubtful;
    }
    [[nodiscard]] double least_open_node() const { return least_open_; }
    void post_for_node(double bound) { post(std::min({bound, least_open_, least_doubtful_})); }

    struct Finding {
        /// Tours that cannot be driven.
        std::vector<Tour> impossible{};
        /// False if the tours might do better than they were found to.
        bool certain = true;
    };

    /// Holds the tours against all rules, and offers them to the incumbent if they make a plan.
    Finding examine(const std::vector<Tour>& tours);

private:
    const Scope& scope_;
    Incumbent& incumbent_;
    TourEvaluator evaluator_;
    bool for_cost_;
    Rank rank_;
    bool whole_ = false;
    /// Among the scope's plans, some of which may rank too low for the incumbent.
    double cheapest_;
    double least_open_ = unlimited;
    double least_doubtful_ = unlimited;
};

}  // namespace haulplan::exact
