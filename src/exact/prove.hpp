#pragma once

#include "exact/core/allowance.hpp"
#include "exact/core/incumbent.hpp"

namespace haulplan::exact {

/// Raises the incumbent's bound by the load-flow relaxation and, where the states are few enough and the
/// incumbent has a plan, branches until the best plan is proven. It may end before the allowance does.
void prove_large(const Model& model, Incumbent& incumbent, Allowance allowance);

/// The bounds that take little time at any size.
void bound_quickly(const Model& model, Incumbent& incumbent, const Allowance& allowance);

/// Whether it would try to price whole routes, in so much time.
[[nodiscard]] bool may_price_routes(const Model& model, double seconds);

}  // namespace haulplan::exact
