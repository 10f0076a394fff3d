#pragma once

#include "exact/branch_price/master.hpp"
#include "exact/core/incumbent.hpp"

namespace haulplan::exact {

/// Branch, cut and price on the state-flow model, for the `Goal` that `for_cost` names. The incumbent must
/// have a plan. True if it got through the whole tree, so that no plan of the model beats the cutoff.
bool branch_and_cut(FlowModel flow, Incumbent& incumbent, bool for_cost, Allowance allowance);

}  // namespace haulplan::exact
