#include "planner/keeper.hpp"

#include "model/rules.hpp"
#include "planner/finish.hpp"

namespace haulplan {
namespace {

/// On a large problem the interval grows, so that plans take no more than this share of the time.
constexpr double most_share_for_plans = 0.02;

}  // namespace

PlanRank rank_of(const Problem& problem, const Plan& plan, Objective objective) {
    const auto index = index_by_id(problem.shipments);
    std::int64_t missed = 0;
    for (const Unserved& entry : plan.unserved)
        missed += worth_of(problem.shipments[index.at(entry.shipment)], index.size());
    return {missed, objective == Objective::trucks_first ? plan.routes.size() : 0, plan.cost};
}

Keeper::Keeper(const search::Task& task, const Obstacles& obstacles, const SolveOptions& options)
    : task_(task),
      obstacles_(obstacles),
      options_(options),
      due_(options.plan_interval - options.seconds_spent) {}

void Keeper::consider(const std::vector<search::PlanSource>& sources) {
    const double began = clock_.seconds();
    if (began < due_) return;
    std::optional<Plan> better;
    for (const search::PlanSource& source : sources) {
        std::vector<Itinerary> itineraries = source();
        if (itineraries.empty()) continue;
        Plan plan = finish(task_.problem, task_.matrices, obstacles_, {{std::move(itineraries)}});
        const PlanRank rank = rank_of(task_.problem, plan, task_.objective);
        if (best_ && *best_ <= rank) continue;
        best_ = rank;
        better = std::move(plan);
    }
    if (better) {
        better->method = name(options_.method == Method::automatic ? Method::search : options_.method);
        better->seconds.solve = began;
        options_.on_plan(*better);
    }
    if (best_)
        due_ = began + std::max(options_.plan_interval, (clock_.seconds() - began) / most_share_for_plans);
}

}  // namespace haulplan
