#pragma once

#include "planner/finish.hpp"

// The methods that solve the paper's model, for a problem that `formulation::admit` has passed.

namespace haulplan {

[[nodiscard]] Outcome solve_by_milp(const search::Task& task, const Budget& budget, Formulation form,
                                    double gap);

[[nodiscard]] Outcome solve_by_annealing(const search::Task& task, const Budget& budget,
                                         const AnnealOptions& options);

}  // namespace haulplan
