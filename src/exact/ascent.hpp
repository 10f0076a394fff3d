#pragma once

#include <vector>

#include "exact/layer.hpp"
#include "exact/ledger.hpp"

namespace haulplan::exact {

/// Raises the `LoadFlow` bound by moving its multipliers uphill, and posts its tariffs. The steps shrink as
/// the allowance is used up. It does nothing if there is too little time for that to pay.
void climb_load_flow(const Model& model, std::vector<Layer> layers, Ledger& ledger, Allowance allowance);

}  // namespace haulplan::exact
