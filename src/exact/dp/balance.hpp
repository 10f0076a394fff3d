#pragma once

#include "exact/core/allowance.hpp"
#include "exact/core/incumbent.hpp"

namespace haulplan::exact {

/// `prove_small` with a price on the longest route, by the ε-constraint method (Haimes, Lasdon and Wismer,
/// 1971). It solves the problem without that price, under ever lower limits on all durations. If no plan
/// within a limit costs less than c before that price, only one whose longest route is below (best − c) /
/// price can be better.
void prove_balanced(const Model& model, Incumbent& incumbent, Allowance& allowance);

}  // namespace haulplan::exact
