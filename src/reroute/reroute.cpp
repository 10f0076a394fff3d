#include "haulplan/reroute.hpp"

#include <fmt/format.h>

#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/quantity.hpp"
#include "model/rules.hpp"
#include "planner/model_methods.hpp"
#include "planner/solve_on.hpp"
#include "reroute/mending.hpp"
#include "reroute/mishaps.hpp"
#include "roads/lean_matrices.hpp"
#include "system/stopwatch.hpp"
#include "text/clock_text.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

/// Seconds for each shipment, to match the drivers, list the changes and write the remaining problem.
constexpr double comparing_time = 4e-5;

void require_reroutable(const Problem& problem, const Events& events, const SolveOptions& options) {
    validate(options);
    validate(problem);
    if (options.initial)
        throw InputError("a reroute starts from the running plan, so it takes no initial one");
    if (is_model_method(options.method))
        throw InputError(fmt::format("the method \"{}\" cannot reroute", name(options.method)));
    if (const auto job = std::ranges::find_if(problem.shipments, is_job); job != problem.shipments.end()) {
        throw InputError(fmt::format(
            "a problem with jobs, such as {}, cannot be rerouted; give each as a shipment with a pickup",
            quote(job->id)));
    }
    for (const auto& [key, value] :
         {std::pair("time", events.time.value_or(0)), {"change_penalty", events.change_penalty}}) {
        if (const auto fault = quantity_fault(value))
            throw InputError(fmt::format("{}: {}: {}", events.source, key, *fault));
    }
    if (events.time && problem.planned_at > events.time) {
        throw InputError(fmt::format("{}: time: {} is before the last reroute, at {}", events.source,
                                     time_text(problem.clock, *events.time),
                                     time_text(problem.clock, problem.planned_at.value())));
    }
}

}  // namespace

Rerouting reroute(const Problem& problem, const Plan& plan, const Events& events,
                  const SolveOptions& options) {
    const Stopwatch clock;
    require_reroutable(problem, events, options);
    rerouting::Remainder rest = rerouting::remainder_of(problem, plan, events, options);
    Faults faults;
    faults.attempt([&] { rerouting::change_roads(rest, events); });
    faults.attempt([&] { rerouting::change_work(rest, problem, events); });
    faults.raise();
    const Matrices matrices = roads::lean_matrices(rest.problem, options.threads);
    rest.problem.objective = options.objective.value_or(problem.objective);

    SolveOptions warm = options;
    warm.initial = rerouting::mend(rest, matrices);
    const double prepared = clock.seconds();
    warm.seconds_spent += prepared + comparing_time * static_cast<double>(problem.shipments.size());
    warm.on_progress = delayed(options.on_progress, prepared);
    Plan repaired = solve_on(rest.problem, matrices, warm);
    repaired.seconds.paths += prepared;
    if (events.change_penalty == 0) rerouting::keep_drivers(rest.problem, rest.kept.routes, repaired);
    rerouting::compare(rest, events, repaired);
    repaired.repair = std::move(rest.repair);
    return {std::move(rest.problem), std::move(repaired)};
}

}  // namespace haulplan
