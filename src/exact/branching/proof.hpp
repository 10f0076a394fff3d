#pragma once

#include "exact/branching/goal.hpp"
#include "exact/core/allowance.hpp"

namespace haulplan::exact {

/// A relaxation with a tree around it.
class BranchingMethod {
public:
    BranchingMethod() = default;
    BranchingMethod(const BranchingMethod&) = delete;
    BranchingMethod& operator=(const BranchingMethod&) = delete;
    virtual ~BranchingMethod() = default;

    /// For a goal that is not for cost: more than the method charges any plan with so many trucks.
    [[nodiscard]] virtual double rank_ceiling(int most_trucks) const = 0;
    /// See `branch_and_bound`.
    virtual bool search(Goal& goal, Allowance& allowance) = 0;
    [[nodiscard]] virtual bool in_reach() const { return true; }
};

/// Proves the best plan's rank and its cost, each by a tree of its own. The incumbent must have a plan.
void prove_by(BranchingMethod& method, const Model& model, Incumbent& incumbent, const Allowance& allowance);

}  // namespace haulplan::exact
