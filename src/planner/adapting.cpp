#include <algorithm>

#include "evaluate/plan_pricing.hpp"
#include "model/ranking.hpp"
#include "model/rules.hpp"
#include "planner/salvage.hpp"
#include "planner/solve_on.hpp"
#include "roads/lean_matrices.hpp"

namespace haulplan {
namespace {

/// Of the plans that lose the least, so many are completed.
constexpr std::size_t most_completed = 4;

Score salvaged_score(const Problem& problem, RouteEvaluator& evaluator, std::vector<Itinerary> routes,
                     Objective objective) {
    add_mandatory_routes(problem, routes);
    Score score{.trucks = objective == Objective::trucks_first ? static_cast<int>(routes.size()) : 0,
                .cost = price_plan(problem, evaluator, routes).cost};
    const std::vector<bool> served = served_by(problem, routes);
    for (std::size_t index = 0; index < served.size(); ++index) {
        if (served[index]) continue;
        score.missed += worth_of(problem.shipments[index], served.size());
        score.cost += problem.shipments[index].penalty.value_or(0);
    }
    return score;
}

}  // namespace

Plan best_adapted(const Problem& problem, const std::vector<Plan>& plans,
                  std::optional<Objective> objective) {
    validate(problem);
    const Objective aim = objective.value_or(problem.objective);
    const Matrices matrices = roads::lean_matrices(problem, 1);
    RouteEvaluator evaluator(problem, matrices);
    std::vector<std::pair<Score, std::vector<Itinerary>>> starts;
    for (const Plan& plan : plans) {
        std::vector<Itinerary> routes = salvage(problem, matrices, plan, true);
        starts.emplace_back(salvaged_score(problem, evaluator, routes, aim), routes);
    }
    std::ranges::stable_sort(starts, {}, [](const auto& start) { return start.first; });
    starts.resize(std::clamp<std::size_t>(starts.size(), 1, most_completed));
    std::vector<Plan> completed;
    completed.reserve(starts.size());
    for (auto& [score, routes] : starts)
        completed.push_back(solve_on(
            problem, matrices, {.method = Method::search, .iterations = 0, .threads = 1, .objective = aim},
            std::move(routes)));
    return std::ranges::min(completed, {}, [&](const Plan& plan) { return score_of(problem, plan, aim); });
}

}  // namespace haulplan
