#include "planner/finish.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "check/checker.hpp"
#include "evaluate/plan_builder.hpp"
#include "evaluate/scheduler.hpp"
#include "exact/core/incumbent.hpp"
#include "model/rules.hpp"
#include "planner/salvage.hpp"

namespace haulplan {
namespace {

constexpr double optimal_gap = 1e-6;

void list_unserved(const Problem& problem, const Presolve& presolve, const Outcome& outcome, Plan& plan) {
    const search::Result& result = outcome.result;
    const std::vector<bool> served = served_by(problem, result.itineraries);
    for (std::size_t index = 0; index < served.size(); ++index) {
        if (served[index]) continue;
        const auto price = result.prices.find(index);
        plan.unserved.push_back(presolve.explain(
            index, price != result.prices.end() ? std::optional(price->second) : std::nullopt));
        if (Unserved& entry = plan.unserved.back();
            !outcome.failure.empty() && entry.reason == reason::did_not_fit)
            entry = {entry.shipment, reason::no_solution, outcome.failure};
        const std::optional<double>& penalty = problem.shipments[index].penalty;
        plan.penalty += penalty.value_or(0);
        if (!penalty) plan.status = Status::partial;
    }
    plan.cost += plan.penalty;
}

/// The methods have counted lateness from the margin on. What that adds to the plan comes off the bound too.
void state_bound(const Outcome& outcome, double margin_cost, Plan& plan) {
    if (!outcome.bound) return;
    const double bound = std::max(0.0, *outcome.bound - margin_cost);
    if (outcome.contradicted || exact::contradicts(*outcome.bound, plan.cost + margin_cost)) {
        plan.warnings.emplace_back(
            "this plan is better than the solver's own proof allows, so no lower bound is given. The plan "
            "itself "
            "has passed its check. Please report this, with the problem");
        return;
    }
    if (outcome.least_trucks > 0)
        plan.least_trucks = std::min<std::uint64_t>(outcome.least_trucks, plan.routes.size());
    // Sums in another order differ by rounding.
    plan.lower_bound =
        *outcome.bound >= (plan.cost + margin_cost) * (1 - 2e-9) ? plan.cost : std::min(bound, plan.cost);
    plan.gap = plan.cost > 0 ? (plan.cost - *plan.lower_bound) / plan.cost : 0;
    if (outcome.rank_proven && *plan.gap <= optimal_gap && plan.status != Status::partial)
        plan.status = Status::optimal;
}

}  // namespace

Plan finish(const Problem& problem, const Matrices& matrices, const Presolve& presolve,
            const Outcome& outcome) {
    double margin_cost = 0;
    Plan plan = plan_of(problem, matrices, outcome.result.itineraries, &margin_cost);
    list_unserved(problem, presolve, outcome, plan);
    state_bound(outcome, margin_cost, plan);
    plan.iterations = outcome.result.iterations;
    plan.annealing = outcome.annealing;
    plan.load_plan = outcome.load_plan;
    plan.route_annealing = outcome.route_annealing;
    plan.pricing = outcome.pricing;
    plan.warnings.insert(plan.warnings.end(), outcome.warnings.begin(), outcome.warnings.end());
    if (outcome.without_transfers) {
        const Plan direct =
            has_transfers(plan) ? finish(problem, matrices, presolve, {{*outcome.without_transfers}}) : plan;
        const auto shipments = index_by_id(problem.shipments);
        const auto is_required = [&](const Unserved& entry) {
            return !problem.shipments[shipments.at(entry.shipment)].penalty;
        };
        plan.without_transfers = {
            direct.cost, static_cast<std::uint64_t>(std::ranges::count_if(direct.unserved, is_required))};
    }
    if (const Verdict verdict = check_plan(problem, matrices, scheduler_for(problem, matrices, plan), plan);
        !verdict.valid()) {
        throw std::logic_error(
            fmt::format("the plan failed its check; please report this: {}", verdict.faults.front()));
    }
    return plan;
}

}  // namespace haulplan
