#pragma once

#include "exact/core/allowance.hpp"
#include "exact/core/incumbent.hpp"
#include "exact/core/tuning.hpp"

namespace haulplan::exact {

/// Solves ever larger reductions of the problem, which must be valid for it: by pricing routes, or else by
/// the state flow.
void bound_by_reductions(const Model& model, Incumbent& incumbent, bool prices_routes, Allowance allowance,
                         double first_arcs = tuning::first_reduced_arcs);

}  // namespace haulplan::exact
