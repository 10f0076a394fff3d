#pragma once

#include "planner/finish.hpp"

// The methods of the paper and of the work that it names.

namespace haulplan {

[[nodiscard]] bool is_model_method(Method method);

/// Throws InputError if the method cannot take the problem or the options. It needs no distances.
void admit_to_model_method(const Problem& problem, const SolveOptions& options);

/// For a problem that has been admitted. `conceivable` are the shipments that any plan might serve.
[[nodiscard]] Outcome run_model_method(const search::Task& task, std::span<const std::size_t> conceivable,
                                       const Budget& budget, const SolveOptions& options);

[[nodiscard]] Outcome solve_by_milp(const search::Task& task, const Budget& budget, Formulation form,
                                    double gap);
[[nodiscard]] Outcome solve_by_annealing(const search::Task& task, const Budget& budget, Formulation form,
                                         const AnnealOptions& options);
[[nodiscard]] Outcome solve_truck_by_truck(const search::Task& task, const Budget& budget,
                                           const SolveOptions& options);
[[nodiscard]] Outcome solve_by_qaoa(const search::Task& task, std::span<const std::size_t> conceivable,
                                    const Budget& budget, const SolveOptions& options);

}  // namespace haulplan
