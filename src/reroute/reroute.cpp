#include "haulplan/reroute.hpp"

#include <fmt/format.h>

#include "check/checker.hpp"
#include "evaluate/scheduler.hpp"
#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/quantity.hpp"
#include "planner/model_methods.hpp"
#include "planner/solve_on.hpp"
#include "reroute/comparison.hpp"
#include "reroute/mending.hpp"
#include "reroute/mishaps.hpp"
#include "reroute/repairing.hpp"
#include "roads/lean_matrices.hpp"
#include "system/stopwatch.hpp"
#include "text/clock_text.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

void require_reroutable(const Problem& problem, const Events& events, const SolveOptions& options) {
    validate(options);
    validate(problem);
    if (options.initial)
        throw InputError("a reroute starts from the running plan, so it takes no initial one");
    if (is_model_method(options.method))
        throw InputError(fmt::format("the method \"{}\" cannot reroute", name(options.method)));
    for (const auto& [key, value] : {std::pair("time", events.time.value_or(0)),
                                     {"change_penalty", events.change_penalty},
                                     {"cost_per_changed_time", events.cost_per_changed_time}}) {
        if (const auto fault = quantity_fault(value))
            throw InputError(fmt::format("{}: {}: {}", events.source, key, *fault));
    }
    if (events.follow_schedule && !events.time)
        throw InputError(fmt::format(R"({}: follow_schedule: it needs a "time")", events.source));
    if (events.time && problem.planned_at > events.time) {
        throw InputError(fmt::format("{}: time: {} is before the last reroute, at {}", events.source,
                                     time_text(problem.clock, *events.time),
                                     time_text(problem.clock, problem.planned_at.value())));
    }
}

}  // namespace

Rerouting reroute(const Problem& problem, const Plan& plan, const Events& events,
                  const SolveOptions& options) {
    return reroute(problem, plan, events, options, nullptr);
}

Rerouting reroute(const Problem& problem, const Plan& plan, const Events& events, const SolveOptions& options,
                  const std::function<void(const Problem&, const Plan&)>& on_repair) {
    const Budget budget = budget_of(options);
    require_reroutable(problem, events, options);
    const Events placed = rerouting::with_positions_as_hubs(problem, events);
    rerouting::Remainder rest = rerouting::remainder_of(problem, plan, placed, options);
    Faults faults;
    const bool has_fleet = faults.attempt([&] { rerouting::change_fleet(rest, placed); });
    faults.attempt([&] { rerouting::change_roads(rest, placed); });
    if (has_fleet) faults.attempt([&] { rerouting::change_work(rest, problem, placed); });
    faults.raise();
    const Matrices matrices = roads::lean_matrices(rest.problem, options.threads);
    rest.problem.objective = options.objective.value_or(problem.objective);
    const std::vector<Itinerary> mended = rerouting::mend(rest, placed, matrices, budget);
    const rerouting::Promises promises(rest, placed);

    const auto concluded = [&](Plan found) {
        if (events.change_penalty == 0 && events.keep != Keep::routes)
            rerouting::keep_drivers(rest.problem, rest.kept.routes, rest.frozen, found);
        promises.hold_times(matrices, found);
        const Verdict verdict =
            check_plan(rest.problem, matrices, scheduler_for(rest.problem, matrices, found), found);
        if (!verdict.valid())
            throw std::logic_error("the repair failed its check; please report this: " +
                                   verdict.faults.front());
        found.repair = rerouting::compare(rest, placed, promises, found);
        return found;
    };
    SolveOptions warm = options;
    const double prepared = budget.clock.seconds();
    warm.seconds_spent += prepared + (options.road_paths ? road_path_time(rest.problem, budget.threads) : 0);
    warm.road_paths = false;
    warm.on_progress = delayed(options.on_progress, prepared);
    if (options.on_plan || on_repair) {
        warm.on_plan = [&](const Plan& found) {
            const Plan so_far = concluded(found);
            if (options.on_plan) options.on_plan(so_far);
            if (on_repair) on_repair(rest.problem, so_far);
        };
    }
    Plan repaired = concluded(rerouting::repair(rest, placed, matrices, promises, mended, warm));
    if (options.road_paths) add_road_paths(rest.problem, repaired, budget.threads);
    repaired.seconds.paths = budget.clock.seconds() - repaired.seconds.solve;
    return {std::move(rest.problem), std::move(repaired)};
}

}  // namespace haulplan
