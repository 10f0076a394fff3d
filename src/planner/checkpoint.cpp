#include "planner/checkpoint.hpp"

#include "planner/finish.hpp"

namespace haulplan {
namespace {

/// On a large problem the interval grows, so that plans take no more than this share of the time.
constexpr double most_share_for_plans = 0.02;

}  // namespace

Checkpoint::Checkpoint(const Problem& problem, const search::Task& task, const Presolve& presolve,
                       const SolveOptions& options)
    : problem_(problem),
      task_(task),
      presolve_(presolve),
      options_(options),
      due_(options.plan_interval - options.seconds_spent) {}

void Checkpoint::consider(const std::vector<search::PlanSource>& sources) {
    const double began = clock_.seconds();
    if (began < due_) return;
    std::optional<Plan> better;
    for (const search::PlanSource& source : sources) {
        std::vector<Itinerary> itineraries = source();
        if (itineraries.empty()) continue;
        Plan plan = finish(problem_, task_.matrices, presolve_, {{std::move(itineraries)}});
        const Score score = score_of(problem_, plan, task_.objective);
        if (best_ && *best_ <= score) continue;
        best_ = score;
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
