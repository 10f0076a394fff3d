#include "haulplan/check.hpp"

#include "haulplan/roads.hpp"

namespace haulplan {

Verdict check(const Problem& problem, const Plan& plan) {
    validate(problem);
    return check(problem, *hub_distances(problem), plan);
}

}  // namespace haulplan
