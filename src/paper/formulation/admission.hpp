#pragma once

#include "haulplan/problem.hpp"
#include "haulplan/quadratic_model.hpp"

namespace haulplan::formulation {

/// Throws InputError if the problem has rules that the paper's model lacks, or would give too large a model.
/// It needs no distances.
void admit(const Problem& problem, Objective objective, ModelKind kind);

}  // namespace haulplan::formulation
