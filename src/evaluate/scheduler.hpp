#pragma once

#include "model/itinerary.hpp"

namespace haulplan {

/// By the evaluator, with no margin. The problem and the matrices must outlive it.
[[nodiscard]] Scheduler scheduler_for(const Problem& problem, const Matrices& matrices, const Plan& plan);

}  // namespace haulplan
