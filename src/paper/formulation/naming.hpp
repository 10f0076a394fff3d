#pragma once

#include "haulplan/formulation.hpp"
#include "paper/formulation/seating.hpp"

namespace haulplan::formulation {

/// Whether the variable is given by its index rather than its name.
[[nodiscard]] bool is_index(const Value& value);

/// The shared variables' values. Indices are those of `indexed`. Throws InputError as `decode` does.
[[nodiscard]] Bits bits_named(const Layout& layout, std::span<const Value> values,
                              const QuadraticModel& indexed);

}  // namespace haulplan::formulation
