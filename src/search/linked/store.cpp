#include "search/linked/store.hpp"

#include <algorithm>
#include <cmath>

#include "search/linked/first_order.hpp"
#include "search/linked/population.hpp"
#include "search/linked/together.hpp"
#include "search/linked/tuning.hpp"
#include "system/memory.hpp"

namespace haulplan::search::linked {

bool fits_leg_table(const Task& task) {
    constexpr double most_bytes = 1e9;
    const HubMatrix& legs = *task.matrices.distances;
    const auto hubs = static_cast<double>(legs.size());
    return legs.is_stored() || (!legs.positions().empty() &&
                                hubs * hubs * sizeof(float) <= std::min(most_bytes, usable_memory() / 3));
}

LinkedStore::LinkedStore(const Instance& instance, std::optional<Relaxation::Pattern> pattern,
                         const Budget& budget, Scoreboard& scoreboard)
    : instance_(instance, pattern, budget.threads),
      budget_(budget),
      scoreboard_(scoreboard),
      neighbours_(instance_, budget),
      random_(instance.task().seed),
      scale_(cost_scale(instance_, neighbours_)) {}

Solution LinkedStore::build(const std::vector<Solution::Route>& given, Hiring hiring, bool in_chains) {
    Routes routes = routes_of(instance_, given);
    const std::vector<int> order =
        in_chains ? chained(instance_, neighbours_) : longest_first(instance_, random_);
    Recreate(routes, neighbours_, random_).construct(order, hiring);
    return snapshot_of(routes);
}

Solution LinkedStore::construct() {
    Solution best = build({}, Hiring::largest);
    const auto try_too = [&](Hiring hiring, bool in_chains) {
        if (!budget_.expired())
            best = std::ranges::min(best, build({}, hiring, in_chains), {}, &Solution::score);
    };
    if (instance_.types().size() > 1) try_too(Hiring::cheapest, false);
    try_too(Hiring::largest, true);
    return best;
}

Solution LinkedStore::complete(const Solution& partial) {
    return build(partial.routes, Hiring::cheapest);
}

bool LinkedStore::settles_in(double steps) const {
    return steps >= tuning::ample * tuning::settling_steps(instance_.shipments());
}

/// One plan gets all the steps until there are enough to settle it many times over.
std::size_t LinkedStore::replica_count(double steps) const {
    const double settlings = steps / tuning::settling_steps(instance_.shipments());
    const double threads = budget_.threads;
    const bool team_can_work = instance_.shipments() >= tuning::team_shipments;
    if (team_can_work && settlings < std::max(tuning::ample, threads)) return 1;
    const double wanted = std::min(tuning::replicas * std::sqrt(settlings), tuning::most_replicas);
    return static_cast<std::size_t>(threads * std::max(1.0, std::round(wanted / threads)));
}

Solution LinkedStore::improve(const Solution& start, const Round& round, bool warm) {
    Budget budget = budget_;
    budget.deadline = round.deadline;
    std::atomic<bool> abandoned{false};
    const Context context{instance_, neighbours_, budget, scoreboard_, abandoned};
    const Schedule::Settings settings{
        round.steps, scale_, warm ? tuning::warm : tuning::hot,
        (warm ? tuning::warm_congestion : tuning::congestion)(instance_.shipments())};
    const std::size_t replicas = replica_count(round.likely_steps);
    if (replicas < budget.threads) return anneal_together(context, start, settings, random_.bits());

    std::vector<Solution> starts(warm ? replicas : 1, start);
    while (starts.size() < replicas) {
        const auto hiring = static_cast<Hiring>(random_.below(3));
        starts.push_back(budget.expired() ? start : build({}, hiring));
    }
    return anneal_population(context, starts, settings, random_.bits());
}

}  // namespace haulplan::search::linked
