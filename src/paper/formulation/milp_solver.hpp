#pragma once

#include <functional>
#include <optional>

#include "lp/mip.hpp"
#include "paper/formulation/seating.hpp"

namespace haulplan::formulation {

/// Solvers' tolerances are absolute, so this brings the costs and each row to a size that suits them, by
/// powers of two, which lose no digits. Returns the factor on the costs.
[[nodiscard]] double scale_milp(QuadraticModel& model);

/// Solves a MILP on HiGHS, from the values in `start` if there are any and they keep the constraints. Costs
/// in `control` and in the result are the model's.
[[nodiscard]] lp::MipResult solve_milp(const QuadraticModel& model, const Bits& start,
                                       lp::MipControl control);

}  // namespace haulplan::formulation
