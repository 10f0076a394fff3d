#pragma once

#include "paper/compact/sequence.hpp"

// Both begin with the sequence's variables.

namespace haulplan::compact {

/// Its constraints are linear. Their numbers are whole, if some unit of load allows that.
[[nodiscard]] QuadraticModel cqm(const Sequence& sequence);

/// It has a variable for what is on board after each place, which keeps its penalties short. Throws
/// InputError if the loads are too finely divided for whole units.
[[nodiscard]] QuadraticModel qubo(const Sequence& sequence, const Penalties& penalties);

}  // namespace haulplan::compact
