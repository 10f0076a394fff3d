#pragma once

#include <functional>
#include <optional>

#include "formulation/seating.hpp"
#include "lp/mip.hpp"

namespace haulplan::formulation {

/// Solves either form of the MILP on HiGHS, from the values in `start` if they keep the constraints. Costs in
/// `control` and in the result are the model's.
[[nodiscard]] lp::MipResult solve_milp(const QuadraticModel& model, const Bits& start,
                                       lp::MipControl control);

}  // namespace haulplan::formulation
