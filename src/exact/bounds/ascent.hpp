#pragma once

#include <vector>

#include "exact/core/incumbent.hpp"
#include "exact/core/layer.hpp"

namespace haulplan::exact {

/// Raises the `LoadFlow` bound by moving its multipliers uphill, and posts its dual bounds. The steps shrink
/// as the allowance is used up. It does nothing if there is too little time for that to pay.
void climb_load_flow(const Model& model, std::vector<Layer> layers, Incumbent& incumbent,
                     Allowance allowance);

}  // namespace haulplan::exact
