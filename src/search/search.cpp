#include "search/search.hpp"

#include <algorithm>
#include <cstdio>

#include "search/anneal.hpp"
#include "search/rounds.hpp"
#include "search/tuning.hpp"
#include "system/threads.hpp"

namespace haulplan::search {
namespace {

/// `tours`, with every other shipment that has a place.
Snapshot complete(const Context& context, const std::vector<Snapshot::Tour>& tours, Hiring hiring,
                  std::uint64_t seed) {
    Random random(seed);
    Routes routes = routes_of(context.instance, tours);
    Recreate(routes, context.neighbours, random).construct(hiring);
    return snapshot_of(routes);
}

Snapshot best_of(std::vector<Snapshot> plans) {
    return std::move(*std::ranges::min_element(plans, {}, &Snapshot::score));
}

Snapshot first_plan(const Context& context, Random& random) {
    std::vector<Snapshot> plans{complete(context, {}, Hiring::largest, random.bits())};
    if (context.instance.types().size() > 1 && !context.budget.expired()) {
        plans.push_back(complete(context, {}, Hiring::cheapest, random.bits()));
    }
    return best_of(std::move(plans));
}

/// Each thread anneals a plan of its own. The first goes on from `start`; the others begin afresh.
Snapshot anneal_apart(const Context& context, const Snapshot& start, const Schedule::Settings& settings,
                      std::uint64_t seed) {
    std::vector<Snapshot> plans(context.budget.threads);
    const auto run = [&](unsigned thread) {
        Random random(seed + thread);
        Schedule::Settings own = share_of(settings, thread, context.budget.threads);
        const bool fresh = thread > 0 || random.chance(tuning::x1);
        if (fresh) own.heat = tuning::hot, own.congestion = tuning::congestion;
        const Snapshot from =
            fresh ? complete(context, {}, static_cast<Hiring>(random.below(3)), random.bits()) : start;
        plans[thread] = anneal_alone(context, from, own, random.bits(), thread == 0);
        if (tuning::trace)
            std::fprintf(stderr, "t %.2f len %lu %f\n", context.budget.clock.seconds(), own.length,
                         plans[thread].score.cost);
    };
    run_threads(context.budget.threads, run, &context.abandoned);
    return best_of(std::move(plans));
}

}  // namespace

Result run(const Task& task, const Budget& budget) {
    if (task.shipments.empty()) return {};
    const Instance instance(task.problem, task.distances, task.shipments, budget.threads);
    const Neighbours neighbours(instance, budget);
    Scoreboard scoreboard(task.on_progress, budget.clock,
                          task.problem.shipments.size() - task.shipments.size());
    std::atomic<bool> abandoned{false};
    const Context context{instance, neighbours, budget, scoreboard, abandoned};
    Random random(task.seed);

    Snapshot best = first_plan(context, random);
    Schedule::Settings settings{
        .scale = cost_scale(instance, neighbours), .heat = tuning::hot, .congestion = tuning::congestion};
    if (!task.initial.empty()) {
        Snapshot given = complete(context, tours_of(instance, task.initial), Hiring::cheapest, random.bits());
        if (given.score <= best.score) {
            best = std::move(given);
            settings.heat = tuning::warm;
            settings.congestion = tuning::warm_congestion;
        }
    }
    scoreboard.post(best);
    if (tuning::trace)
        std::fprintf(stderr, "t %.2f scale %f first %f\n", budget.clock.seconds(), settings.scale,
                     best.score.cost);

    const bool together = instance.shipments() >= tuning::team_shipments;
    Rounds rounds(budget, instance.shipments(), together ? 1 : budget.threads);
    while (const std::optional<std::uint64_t> steps = rounds.next(scoreboard.iterations())) {
        settings.length = *steps;
        Snapshot found = (together ? anneal_together : anneal_apart)(context, best, settings, random.bits());
        if (tuning::trace)
            std::fprintf(stderr, "t %.2f round %lu %f\n", budget.clock.seconds(), scoreboard.iterations(),
                         found.score.cost);
        if (found.score < Score{best.score.unserved, best.score.cost * (1 - 1e-6)})
            rounds.improved(scoreboard.iterations());
        if (found.score < best.score) best = std::move(found);
    }
    scoreboard.report(true);
    return {itineraries_of(instance, best), scoreboard.iterations()};
}

}  // namespace haulplan::search
