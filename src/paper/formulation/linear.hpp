#pragma once

#include "paper/formulation/layout.hpp"

// What both forms of the MILP do with their variables.

namespace haulplan::formulation {

/// The figure of the leg that the variable stands for, or 0 if it stands for none.
[[nodiscard]] double figure_of(const Layout& layout, const Legs& legs, const Variable& variable);

/// The sum of a figure over the legs that are driven.
[[nodiscard]] Expression sum_over_variables(const Layout& layout, const Legs& legs,
                                            std::span<const Variable> variables);

/// Returns its index.
Index add_variable(QuadraticModel& model, const Variable& variable);

}  // namespace haulplan::formulation
