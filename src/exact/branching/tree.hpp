#pragma once

#include "exact/branching/goal.hpp"
#include "exact/branching/relaxation.hpp"
#include "exact/core/allowance.hpp"

namespace haulplan::exact {

/// Best bound first, with dives. True if it got through the whole tree, so that no plan in the goal's scope
/// beats the cutoff.
bool branch_and_bound(Relaxation& relaxation, Goal& goal, Allowance& allowance);

}  // namespace haulplan::exact
