#pragma once

#include <span>

#include "planner/finish.hpp"

namespace haulplan {

/// Shares the budget between the search and the proofs, until the gap is at most `gap`. `conceivable` holds
/// the task's shipments and all others that a plan might serve.
[[nodiscard]] Outcome search_and_prove(const search::Task& task, std::span<const std::size_t> conceivable,
                                       const Budget& budget, Method method, double gap);

}  // namespace haulplan
