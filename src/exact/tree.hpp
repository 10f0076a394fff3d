#pragma once

#include "exact/ledger.hpp"
#include "exact/master.hpp"

namespace haulplan::exact {

/// Branch, cut and price on the state-flow model, for the `Goal` that `for_cost` names. The ledger must have
/// a plan. True if it got through the whole tree, so that no plan of the model beats the cutoff.
bool branch_and_cut(FlowModel flow, Ledger& ledger, bool for_cost, Allowance allowance);

}  // namespace haulplan::exact
