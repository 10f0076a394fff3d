#pragma once

#include "check/checker.hpp"
#include "evaluate/plan_builder.hpp"
#include "evaluate/scheduler.hpp"
#include "haulplan/roads.hpp"
#include "planner/presolve.hpp"
#include "search/core/solution.hpp"

namespace haulplan::test {

/// A problem as the search sees it. The problem must outlive it.
struct Compiled {
    explicit Compiled(const Problem& problem, bool trips = false)
        : matrices(hub_matrices(problem)),
          task{problem, matrices, Presolve(problem, matrices).servable(), problem.objective},
          instance(task, trips ? search::Folding::always : search::Folding::never) {}
    Compiled(const Compiled&) = delete;
    Compiled& operator=(const Compiled&) = delete;
    ~Compiled() = default;

    [[nodiscard]] Plan plan(const search::Solution& solution) const {
        return plan_of(task.problem, matrices, itineraries_of(instance, solution));
    }

    [[nodiscard]] std::vector<std::string> faults(const Plan& given) const {
        return route_faults(task.problem, matrices, scheduler_for(task.problem, matrices, given), given);
    }

    Matrices matrices;
    search::Task task;
    search::Instance instance;
};

}  // namespace haulplan::test
