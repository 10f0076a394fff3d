#pragma once

#include "paper/formulation/layout.hpp"

// The forms of the paper's model. All but the tight MILP begin with the layout's variables.

namespace haulplan::formulation {

/// QA and QA-D.
[[nodiscard]] QuadraticModel cqm(const Layout& layout, bool linear);

/// SRP and SRP-D.
[[nodiscard]] QuadraticModel paper_milp(const Layout& layout);

/// Of each set of plans that differ only in the order of equal trucks, it keeps the one that `seat` gives.
[[nodiscard]] QuadraticModel tight_milp(const Layout& given);

/// Throws InputError if the loads are too finely divided for whole units.
[[nodiscard]] QuadraticModel qubo(const Layout& layout, const Penalties& penalties);

/// Adds the rows by which the tight form orders equal trucks, for a solver that does not see that they are
/// equal.
[[nodiscard]] QuadraticModel with_ordered_trucks(QuadraticModel model, const Layout& layout);

}  // namespace haulplan::formulation
