#include "haulplan/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "check/checker.hpp"
#include "evaluate/scheduler.hpp"
#include "evaluate/synchroniser.hpp"
#include "evaluate/violation_text.hpp"
#include "exact/core/model.hpp"
#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/budget.hpp"
#include "model/features.hpp"
#include "model/rules.hpp"
#include "model/vroom_labels.hpp"
#include "planner/checkpoint.hpp"
#include "planner/model_methods.hpp"
#include "planner/portfolio.hpp"
#include "planner/relay_method.hpp"
#include "planner/retiming.hpp"
#include "planner/salvage.hpp"
#include "planner/solve_on.hpp"
#include "planner/tie_breaks.hpp"
#include "roads/lean_matrices.hpp"
#include "system/threads.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

constexpr unsigned most_threads = 1024;

/// What the plan can no longer do, or what does not keep the margin, is left to the search.
std::vector<Itinerary> warm_start(const Problem& problem, const Matrices& matrices, const Plan& initial,
                                  std::vector<std::string>& warnings) {
    const std::optional<Plan> fresh = retimed(problem, matrices, initial);
    if (fresh) {
        for (const std::string& warning : fresh->warnings) warnings.push_back("initial plan: " + warning);
    } else if (const std::vector<std::string> faults =
                   route_faults(problem, matrices, scheduler_for(problem, matrices, initial), initial);
               !faults.empty()) {
        std::vector<Itinerary> kept = salvage(problem, matrices, initial, true);
        warnings.push_back(fmt::format(
            "initial plan: not all of it suits this problem, so it is kept as far as it does, for {}; for "
            "one, {}",
            counted(std::ranges::count(served_by(problem, kept), true), "shipment"), faults.front()));
        return kept;
    } else if (problem.margin == 0 && !has_transfers(initial)) {
        return itineraries_of(problem, initial);
    }
    std::vector<Itinerary> itineraries = itineraries_of(problem, fresh ? *fresh : initial);
    RouteEvaluator evaluator(problem, matrices);
    mend_relays(problem, matrices, evaluator, itineraries);
    std::erase_if(itineraries, [](const Itinerary& itinerary) { return itinerary.visits.empty(); });
    return itineraries;
}

/// Seconds to hold back for the work after the search: building, checking and writing the plan, and giving
/// back the matrices' memory.
double finishing_time(const Problem& problem, const Matrices& matrices) {
    const auto hubs = static_cast<double>(matrices.distances->is_stored() ? matrices.distances->size() : 0);
    const bool sweeps = features_of(problem).has_any(
        {Feature::lateness, Feature::overtime, Feature::rests, Feature::traffic});
    return (sweeps               ? 8e-5
            : has_times(problem) ? 3e-5
                                 : 1e-5) *
               static_cast<double>(problem.shipments.size()) +
           (matrices.durations ? 2e-9 : 1e-9) * hubs * hubs;
}

/// A given route proves that its shipments can be served.
std::vector<std::size_t> with_those_of(const std::vector<Itinerary>& itineraries,
                                       std::vector<std::size_t> shipments) {
    for (const Itinerary& itinerary : itineraries) {
        for (const Visit visit : itinerary.visits) shipments.push_back(visit.shipment);
    }
    std::ranges::sort(shipments);
    shipments.erase(std::unique(shipments.begin(), shipments.end()), shipments.end());
    return shipments;
}

void require_support(const Problem& problem, Method method, Features supported) {
    if (const std::vector<std::string> lacking = unsupported(problem, supported); !lacking.empty())
        throw InputError(
            fmt::format("the method \"{}\" cannot honour {}", name(method), fmt::join(lacking, ", ")));
}

void require_suited(const Problem& problem, const SolveOptions& options) {
    if (is_model_method(options.method)) return admit_to_model_method(problem, options);
    require_support(problem, options.method, search::supported_features.with({Feature::transfers}));
    if (const std::vector<std::string> lacking = uses_of(problem, vroom_features);
        !lacking.empty() && allows_transfers(problem))
        throw InputError(fmt::format("transfers cannot be planned with {}", fmt::join(lacking, ", ")));
    if (options.method == Method::exact)
        require_support(problem, options.method, exact::supported_features.with({Feature::transfers}));
}

void require_ways_home(const Problem& problem, const Matrices& matrices) {
    std::vector<Itinerary> empty_routes;
    add_mandatory_routes(problem, empty_routes);
    if (empty_routes.empty()) return;
    RouteEvaluator evaluator(problem, matrices);
    for (const Itinerary& route : empty_routes) {
        if (evaluator.evaluate(route)) continue;
        throw InputError(fmt::format("truck {} is under way, but cannot get to its end: {}",
                                     quote(problem.trucks[route.truck].id),
                                     describe(problem, route, evaluator.violation()).message));
    }
}

Outcome run_method(const search::Task& task, const Presolve& presolve, const Budget& budget,
                   const SolveOptions& options) {
    if (is_model_method(options.method))
        return run_model_method(task, with_those_of(task.initial, presolve.servable(true)), budget, options);
    if (allows_transfers(task.problem)) return solve_with_transfers(task, presolve, budget, options);
    if (options.method == Method::search || !features_of(task.problem).within(exact::supported_features))
        return {search::run(task, budget)};
    return search_and_prove(task, with_those_of(task.initial, presolve.servable(true)), budget,
                            options.method, options.gap);
}

}  // namespace

Budget budget_of(const SolveOptions& options) {
    Budget budget{
        .iterations = options.iterations, .stop = options.stop, .threads = thread_count(options.threads)};
    if (options.time_limit || !options.iterations)
        budget.deadline = options.time_limit.value_or(default_time_limit) - options.seconds_spent;
    budget.chosen = options.time_limit || options.iterations;
    return budget;
}

double road_path_time(const Problem& problem, unsigned threads) {
    const auto time_paths = [&](std::size_t count) {
        Plan sample;
        for (std::size_t index = 0; index < count; ++index) {
            const Shipment& shipment = problem.shipments[index];
            sample.routes.push_back({.truck = problem.trucks.empty() ? "" : problem.trucks.front().id,
                                     .stops = {{.hub = first_hub(shipment)}, {.hub = shipment.to}}});
        }
        const Stopwatch clock;
        add_road_paths(problem, sample, 1);
        return clock.seconds();
    };
    const std::size_t count = std::min<std::size_t>(problem.shipments.size(), 32);
    const double set_up = time_paths(0);
    const double each =
        std::max(0.0, time_paths(count) - set_up) / static_cast<double>(std::max<std::size_t>(count, 1));
    return set_up + each * 2 * static_cast<double>(problem.shipments.size()) / threads;
}

const char* name(Method method) {
    constexpr std::array names{"auto", "search", "exact", "milp", "qa", "paths", "truck-by-truck", "qaoa"};
    return names.at(static_cast<std::size_t>(method));
}

void validate(const SolveOptions& options) {
    if (options.time_limit && !(*options.time_limit >= 0))
        throw InputError("the time limit must be 0 or more seconds");
    if (!(options.seconds_spent >= 0)) throw InputError("the time spent must be 0 or more seconds");
    if (!(options.plan_interval >= 0))
        throw InputError("the time between saved plans must be 0 or more seconds");
    if (options.threads > most_threads)
        throw InputError(fmt::format("at most {} threads can be used", most_threads));
    if (!(options.gap >= 0 && options.gap <= 1))
        throw InputError(
            fmt::format("the gap must be from 0 to 1, where 0.05 means 5%, but is {}", options.gap));
    constexpr std::array unbounded{Method::search, Method::qa, Method::paths, Method::truck_by_truck};
    if (options.gap > 0 && std::ranges::count(unbounded, options.method) > 0) {
        throw InputError(fmt::format("the method \"{}\" finds no bound, so it cannot stop at a gap",
                                     name(options.method)));
    }
}

Plan solve(const Problem& problem, const SolveOptions& options) {
    return solve_for_at_least(problem, options, 0);
}

Plan solve_for_at_least(const Problem& problem, const SolveOptions& options, double seconds) {
    const Stopwatch clock;
    validate(options);
    validate(problem);
    require_suited(problem, options);
    const Matrices matrices = roads::lean_matrices(problem, options.threads);
    const double prepared = clock.seconds();
    SolveOptions later = options;
    later.seconds_spent += prepared;
    if (later.time_limit && seconds > 0)
        later.time_limit = std::max(*later.time_limit, later.seconds_spent + seconds);
    if (!later.initial && problem.vroom_labels && !is_model_method(options.method))
        later.initial = problem.vroom_labels->start;
    later.on_progress = delayed(options.on_progress, prepared);
    Plan plan = solve_on(problem, matrices, later);
    plan.seconds.paths += prepared;
    return plan;
}

std::function<void(const Progress&)> delayed(const std::function<void(const Progress&)>& listener,
                                             double seconds) {
    if (!listener) return nullptr;
    return [&listener, seconds](Progress progress) {
        progress.seconds += seconds;
        listener(progress);
    };
}

Plan solve_on(const Problem& problem, const Matrices& matrices, const SolveOptions& options,
              std::vector<Itinerary> initial) {
    Budget budget = budget_of(options);
    if (options.road_paths) budget.deadline -= road_path_time(problem, budget.threads);
    budget.deadline -= finishing_time(problem, matrices);
    const double paths_done = budget.clock.seconds();

    require_ways_home(problem, matrices);
    const Presolve presolve(problem, matrices);
    std::vector<std::string> warnings;
    if (options.initial) initial = warm_start(problem, matrices, *options.initial, warnings);
    const TieBreaks ties(problem, matrices, options);
    search::Task task{ties.problem(),
                      matrices,
                      with_those_of(initial, presolve.servable()),
                      options.objective.value_or(problem.objective),
                      options.seed,
                      nullptr,
                      initial};
    if (options.on_progress)
        task.on_progress = [&](const Progress& progress) {
            options.on_progress(ties.true_progress(progress));
        };
    Checkpoint checkpoint(problem, task, presolve, options);
    if (options.on_plan)
        task.on_pause = [&](const std::vector<search::PlanSource>& sources) { checkpoint.consider(sources); };
    Outcome outcome = run_method(task, presolve, budget, options);
    if (outcome.bound) outcome.bound = ties.true_bound(*outcome.bound);
    Plan plan = finish(problem, matrices, presolve, outcome);
    plan.warnings.insert(plan.warnings.begin(), warnings.begin(), warnings.end());
    const Method proving = plan.status == Status::optimal ? Method::exact : Method::search;
    plan.method = name(options.method == Method::automatic ? proving : options.method);
    const double solve_done = budget.clock.seconds();
    if (options.road_paths) add_road_paths(problem, plan, budget.threads);
    plan.seconds = {.paths = paths_done + budget.clock.seconds() - solve_done,
                    .solve = solve_done - paths_done};
    return plan;
}

}  // namespace haulplan
