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

}  // namespace haulplan::formulation
