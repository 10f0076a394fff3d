#pragma once

#include "haulplan/roads.hpp"
#include "model/plan_builder.hpp"
#include "planner/obstacles.hpp"
#include "search/solution.hpp"

namespace haulplan::test {

/// A problem as the search sees it. The problem must outlive it.
struct Compiled {
    explicit Compiled(const Problem& problem, bool trips = false)
        : matrices(hub_matrices(problem)),
          task{problem, matrices, Obstacles(problem, matrices).servable(), problem.objective},
          instance(task, trips) {}
    Compiled(const Compiled&) = delete;
    Compiled& operator=(const Compiled&) = delete;
    ~Compiled() = default;

    [[nodiscard]] Plan plan(const search::Solution& solution) const {
        return plan_of(task.problem, matrices, itineraries_of(instance, solution));
    }

    Matrices matrices;
    search::Task task;
    search::Instance instance;
};

}  // namespace haulplan::test
