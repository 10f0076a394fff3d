#include "haulplan/check.hpp"

#include "haulplan/roads.hpp"
#include "planner/review.hpp"
#include "roads/lean_matrices.hpp"

namespace haulplan {

Verdict check(const Problem& problem, const HubMatrix& distances, const Plan& plan) {
    const std::shared_ptr<const HubMatrix> borrowed(std::shared_ptr<void>(), &distances);
    return check_edited(problem, hub_matrices(problem, 0, borrowed), plan);
}

Verdict check(const Problem& problem, const Plan& plan) {
    validate(problem);
    return check_edited(problem, roads::lean_matrices(problem, 0), plan);
}

Retimed retime(const Problem& problem, const Plan& plan) {
    validate(problem);
    Retimed result = review(problem, roads::lean_matrices(problem, 0), plan);
    drop_needless_times(problem, result.plan);
    return result;
}

}  // namespace haulplan
