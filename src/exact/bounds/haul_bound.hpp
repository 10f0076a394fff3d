#pragma once

#include "exact/core/allowance.hpp"
#include "exact/core/dual_bound.hpp"

namespace haulplan::exact {

/// A bound for problems of any size. Each unit of room in a truck carries goods for their whole haul, and
/// then travels empty to the next goods. The hauls, and the cheapest way to bring the empty room back, bound
/// the cost. With less time it is weaker. It does not ask whose room carries the goods, so it holds with
/// transfers.
[[nodiscard]] DualBound haul_bound(const Model& model, Allowance allowance);

}  // namespace haulplan::exact
