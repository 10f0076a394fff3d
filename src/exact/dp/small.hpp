#pragma once

#include "exact/core/allowance.hpp"
#include "exact/core/incumbent.hpp"

namespace haulplan::exact {

/// Whether the model has few enough orders for `prove_small`.
[[nodiscard]] bool is_small(const Model& model);

/// Finds the best plan by dynamic programming, and proves it, unless the allowance or the memory cap comes
/// first. The best partition under lower bounds on the routes' costs is a bound. Its routes are then priced
/// under all rules, and that is repeated until no price changes.
void prove_small(const Model& model, Incumbent& incumbent, Allowance allowance);

}  // namespace haulplan::exact
