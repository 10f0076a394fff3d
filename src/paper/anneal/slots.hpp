#pragma once

#include "paper/anneal/batch.hpp"
#include "paper/formulation/layout.hpp"

namespace haulplan::anneal {

/// The CQM with this objective, annealed by moves that keep its rules. A sweep has one move for each action.
/// The layout must outlive the result, and each of its shipments fit some truck.
[[nodiscard]] std::unique_ptr<Landscape> slot_landscape(const formulation::Layout& layout,
                                                        const Expression& objective);

}  // namespace haulplan::anneal
