#pragma once

#include "exact/core/allowance.hpp"
#include "exact/core/incumbent.hpp"

namespace haulplan::exact {

/// Raises the incumbent's bound by the load-flow relaxation and, where the states are few enough and the
/// incumbent has a plan, branches until the best plan is proven. It may end before the allowance does.
void prove_large(const Model& model, Incumbent& incumbent, Allowance allowance);

/// The branching alone. False if the state graph is too large.
bool prove_by_branching(const Model& model, Incumbent& incumbent, Allowance allowance);

}  // namespace haulplan::exact
