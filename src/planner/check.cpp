#include "haulplan/check.hpp"

#include "haulplan/roads.hpp"
#include "model/checker.hpp"

namespace haulplan {

Verdict check(const Problem& problem, const HubMatrix& distances, const Plan& plan) {
    const std::shared_ptr<const HubMatrix> borrowed(std::shared_ptr<void>(), &distances);
    return check_plan(problem, hub_matrices(problem, 0, borrowed), plan);
}

Verdict check(const Problem& problem, const Plan& plan) {
    validate(problem);
    return check_plan(problem, hub_matrices(problem), plan);
}

}  // namespace haulplan
