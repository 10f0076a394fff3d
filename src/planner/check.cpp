#include "haulplan/check.hpp"

#include "check/checker.hpp"
#include "evaluate/scheduler.hpp"
#include "haulplan/roads.hpp"
#include "roads/lean_matrices.hpp"

namespace haulplan {

Verdict check(const Problem& problem, const HubMatrix& distances, const Plan& plan) {
    const std::shared_ptr<const HubMatrix> borrowed(std::shared_ptr<void>(), &distances);
    const Matrices matrices = hub_matrices(problem, 0, borrowed);
    return check_plan(problem, matrices, scheduler_for(problem, matrices, plan), plan);
}

Verdict check(const Problem& problem, const Plan& plan) {
    validate(problem);
    const Matrices matrices = roads::lean_matrices(problem, 0);
    return check_plan(problem, matrices, scheduler_for(problem, matrices, plan), plan);
}

}  // namespace haulplan
