#include "search/linked/together.hpp"

#include <optional>

#include "search/linked/best_so_far.hpp"
#include "search/linked/team.hpp"
#include "search/linked/tuning.hpp"
#include "system/threads.hpp"

namespace haulplan::search::linked {

Solution anneal_together(const Context& context, const Solution& start, const Schedule::Settings& settings,
                         std::uint64_t seed) {
    Team team(context.budget.threads, context.budget.iterations.has_value(), context.abandoned);
    const Routes original = routes_of(context.instance, start.routes);
    Routes first_copy = original;
    BestSoFar best(context, start);
    const int batch = tuning::batch(context.instance.shipments());

    const auto take_part = [&](unsigned member) {
        std::optional<Routes> copy;
        Routes& routes = member == 0 ? first_copy : copy.emplace(original);
        Random random(seed + member);
        Worker worker(routes, context.neighbours, random, settings.scale);
        Proposals proposals;
        Schedule schedule(context, settings, member);
        schedule.follow(1, random, [&](const Terms& terms) {
            if (worker.step(terms)) proposals.add(routes, terms);
            if ((schedule.steps() + 1) % batch != 0) return;
            team.meet(member, routes, proposals);
            if (member == 0) best.consider(routes, schedule.steps());
        });
        team.leave(member);
    };
    run_threads(context.budget.threads, take_part, &context.abandoned);
    team.finish(0, first_copy);
    best.keep_if_better(first_copy);
    return best.plan();
}

}  // namespace haulplan::search::linked
