#include "search/linked/population.hpp"

#include <algorithm>

#include "search/linked/best_so_far.hpp"
#include "search/linked/tuning.hpp"
#include "system/threads.hpp"

namespace haulplan::search::linked {
namespace {

struct alignas(64) Replica {
    Routes routes;
    /// With the mean cost over its last turn, which says more than the cost at any one step.
    Score fitness{};
};

struct alignas(64) Thread {
    Random random;
    Schedule schedule;
    BestSoFar best;
};

void take_turn(const Context& context, double scale, Thread& own, Replica& replica, double until) {
    Routes& routes = replica.routes;
    Worker worker(routes, context.neighbours, own.random, scale);
    const std::uint64_t steps_before = own.schedule.steps();
    double total = routes.score().cost;
    own.schedule.follow(until, own.random, [&](const Terms& terms) {
        if (worker.step(terms)) {
            routes.commit();
            own.best.consider(routes, own.schedule.steps());
        }
        total += routes.score().cost;
    });
    const auto samples = static_cast<double>(1 + own.schedule.steps() - steps_before);
    replica.fitness = {routes.unserved(), 0, total / samples};
}

void cull(std::vector<Replica>& replicas, Random& random) {
    std::ranges::stable_sort(replicas, {}, &Replica::fitness);
    const auto count =
        static_cast<std::size_t>(tuning::cull * static_cast<double>(replicas.size()) + random.fraction());
    std::copy_n(replicas.begin(), std::min(count, replicas.size() / 2), replicas.rbegin());
    // Later turns in a stage are a little colder, which must not favour the same replicas each time.
    random.shuffle(replicas);
}

/// Fewer than usual if turns would be too short to tell replicas apart.
int stage_count(const Context& context, std::size_t replicas, std::uint64_t steps) {
    const std::uint64_t shortest_turn = 100 + context.instance.shipments();
    return static_cast<int>(std::clamp<std::uint64_t>(steps / replicas / shortest_turn, 1, tuning::stages));
}

}  // namespace

Solution anneal_population(const Context& context, const std::vector<Solution>& starts,
                           const Schedule::Settings& settings, std::uint64_t seed) {
    const unsigned threads = context.budget.threads;
    std::vector<Replica> replicas;
    replicas.reserve(starts.size());
    for (const Solution& start : starts) replicas.push_back({routes_of(context.instance, start.routes)});
    std::vector<Thread> team;
    for (unsigned thread = 0; thread < threads; ++thread) {
        team.push_back({Random(seed + thread), {context, settings, thread}, {context, starts[thread]}});
    }

    const std::size_t turns = replicas.size() / threads;
    const int stages = stage_count(context, replicas.size(), settings.steps);
    for (int stage = 0; stage < stages && !context.budget.expired(); ++stage) {
        if (stage > 0) cull(replicas, team.front().random);
        const auto work = [&](unsigned thread) {
            for (std::size_t turn = 0; turn < turns; ++turn) {
                const double until =
                    (stage + static_cast<double>(turn + 1) / static_cast<double>(turns)) / stages;
                take_turn(context, settings.scale, team[thread], replicas[thread * turns + turn], until);
            }
        };
        run_threads(threads, work, &context.abandoned);
    }

    for (const Replica& replica : replicas) team.front().best.keep_if_better(replica.routes);
    return std::ranges::min_element(team, {}, [](const Thread& own) { return own.best.plan().score; })
        ->best.plan();
}

}  // namespace haulplan::search::linked
