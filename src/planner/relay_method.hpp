#pragma once

#include "haulplan/solve.hpp"
#include "model/budget.hpp"
#include "planner/finish.hpp"

namespace haulplan {

/// For a problem that allows transfers. It first plans without them, and then searches, bounds and proves
/// with them. The task's shipments are those that one truck might serve, and its initial routes may have
/// transfers.
[[nodiscard]] Outcome solve_with_transfers(const search::Task& task, const Presolve& presolve,
                                           const Budget& budget, const SolveOptions& options);

}  // namespace haulplan
