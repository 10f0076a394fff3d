#include "fleet/search.hpp"

#include "fleet/anneal.hpp"
#include "fleet/head_start.hpp"
#include "fleet/squeeze.hpp"
#include "fleet/tuning.hpp"
#include "search/rounds.hpp"

namespace haulplan::fleet {
namespace {

Snapshot completed(Crew& crew, const Snapshot& plan) {
    Walker& walker = crew[0];
    walker.roster().load(plan);
    walker.complete(false);
    return walker.roster().snapshot();
}

/// The best plan, once each shipment that it leaves out has been offered every place.
search::Result conclude(Crew& crew) {
    const Instance& instance = crew.instance();
    const Snapshot plan = completed(crew, crew.best());
    crew.offer(plan);
    search::Result result{itineraries_of(instance, plan), crew.steps()};
    for (const int shipment : plan.unserved) {
        if (instance.shipment(shipment).worth > 0) continue;
        if (const auto price = crew[0].price_of(shipment))
            result.prices.emplace(instance.task().shipments[shipment], *price);
    }
    return result;
}

}  // namespace

search::Result run(const search::Task& task, const Budget& whole_budget) {
    if (task.shipments.empty()) return {};
    Budget budget = whole_budget;
    const Instance instance(task, budget.threads);
    Crew crew(instance, budget);
    crew.offer(completed(crew, snapshot_of(instance, {})));
    bool warm = false;
    if (!task.initial.empty()) {
        const Snapshot given = completed(crew, snapshot_of(instance, task.initial));
        warm = given.score <= crew.best().score;
        crew.offer(given);
    }

    // A trial tells how much time to hold back for the conclusion.
    const Stopwatch trial;
    search::Result first = conclude(crew);
    budget.deadline -= 1.5 * trial.seconds();
    const auto hand_over = [&] {
        if (task.on_plan) task.on_plan(itineraries_of(instance, crew.best()));
    };
    hand_over();
    const HeadStart head_start = take_head_start(crew);
    warm = warm || head_start.taken;
    if (budget.iterations) *budget.iterations -= head_start.steps;
    search::Rounds rounds(budget, instance.shipments(), warm);
    while (const std::optional<search::Round> round = rounds.next(crew.steps())) {
        const Score before = crew.best().score;
        const auto gains = [&](double share) {
            return crew.best().score < Score{before.missed, before.trucks, before.cost * (1 - share)};
        };
        if (round->likely_steps > tuning::ample_steps * instance.shipments()) warm = false;
        const Stint stint(crew, round->steps, budget.deadline);
        squeeze(crew, stint.part(tuning::squeeze_share));
        anneal(crew, stint, warm);
        if (gains(1e-6)) rounds.improved(crew.steps());
        if (gains(tuning::warm_gain) && !head_start.taken) warm = false;
        hand_over();
    }
    search::Result result = crew.steps() > 0 || head_start.taken ? conclude(crew) : std::move(first);
    result.iterations += head_start.steps;
    crew.report();
    return result;
}

}  // namespace haulplan::fleet
