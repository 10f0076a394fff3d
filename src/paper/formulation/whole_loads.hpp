#pragma once

#include "paper/formulation/layout.hpp"

namespace haulplan::formulation {

struct WholeLoads {
    Layout layout{};
    /// Whether exactly the same sets of shipments fit. Otherwise a few more may.
    bool exact = true;
};

/// The layout with small whole numbers for its loads and capacities. Where all shipments fit at once, they
/// are all 0.
[[nodiscard]] WholeLoads in_whole_units(Layout layout);

/// Likewise, with one unit for all types of truck.
[[nodiscard]] WholeLoads in_common_units(Layout layout);

/// Throws InputError if the units are not exact, or too fine for a QUBO.
void require_coarse(const WholeLoads& whole);

}  // namespace haulplan::formulation
