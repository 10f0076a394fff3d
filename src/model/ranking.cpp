#include "model/ranking.hpp"

#include "model/rules.hpp"

namespace haulplan {

Score score_of(const Problem& problem, const Plan& plan, Objective objective) {
    const auto index = index_by_id(problem.shipments);
    Score score{.trucks = objective == Objective::trucks_first ? static_cast<int>(plan.routes.size()) : 0,
                .cost = plan.cost};
    for (const Unserved& entry : plan.unserved)
        score.missed += worth_of(problem.shipments[index.at(entry.shipment)], index.size());
    return score;
}

}  // namespace haulplan
