#pragma once

#include "exact/core/allowance.hpp"
#include "transfer/board.hpp"

namespace haulplan::transfer {

/// Whether the problem is small enough for `prove`, and has no jobs.
[[nodiscard]] bool is_provable(const Model& model);

/// Branch and bound by insertion. Each level of the tree puts one more order
/// into a `Skeleton`, along every chain of trucks and docks and in every place, or leaves it out. The
/// cheapest node of a level bounds all plans, so the tree is searched to ever greater depths. Its leaves go
/// to the `Referee`; one whose best times are not certain keeps its lower bound.
void prove(const Model& model, Board& board, exact::Allowance allowance);

}  // namespace haulplan::transfer
