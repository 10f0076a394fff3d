#pragma once

#include "paper/anneal/batch.hpp"
#include "paper/compact/sequence.hpp"

namespace haulplan::anneal {

/// The compact CQM, with a price on each leg that has no road, annealed by moves that keep its rules. A sweep
/// has one move for each action. The sequence must outlive the result, and each shipment fit some truck.
[[nodiscard]] std::unique_ptr<Landscape> lineup_landscape(const compact::Sequence& sequence);

}  // namespace haulplan::anneal
