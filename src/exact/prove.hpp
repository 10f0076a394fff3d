#pragma once

#include "exact/allowance.hpp"
#include "exact/ledger.hpp"

namespace haulplan::exact {

/// Raises the ledger's bound by the load-flow relaxation and, where the states are few enough and the ledger
/// has a plan, branches until the best plan is proven. It may end before the allowance does.
void prove_large(const Model& model, Ledger& ledger, Allowance allowance);

/// The branching alone. False if the state graph is too large.
bool prove_by_branching(const Model& model, Ledger& ledger, Allowance allowance);

}  // namespace haulplan::exact
