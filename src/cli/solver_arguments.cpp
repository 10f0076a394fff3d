#include "cli/solver_arguments.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/interrupt.hpp"
#include "haulplan/error.hpp"

namespace haulplan::cli {

void SolverArguments::declare_with(CLI::App& app, const std::vector<std::string>& methods) {
    app.add_option("--time-limit", options_.time_limit, "Seconds for the whole run (default: 10)")
        ->type_name("S");
    app.add_option("--iterations", options_.iterations,
                   "Search this many steps, for a plan that can be repeated")
        ->type_name("N")
        ->transform(whole_number());
    app.add_option("--gap", options_.gap,
                   "Stop once the plan is proven to be this near the optimum (0.01 for 1%)")
        ->type_name("G");
    add_threads_option(app, options_.threads);
    app.add_option("--seed", options_.seed, "Seed of the search (default: 1)")
        ->type_name("N")
        ->transform(whole_number());
    app.add_option("--method", method_, "How to solve (default: auto)")
        ->type_name("")
        ->check(CLI::IsMember(methods));
    app.add_option("--objective", objective_,
                   "What to minimise (default: cost; for Solomon and Li & Lim, trucks-first)")
        ->type_name("")
        ->check(CLI::IsMember({"cost", "trucks-first"}));
    app.add_flag("--paths", options_.road_paths, "Give each stop the road path that leads to it");
    app.add_flag("-q,--quiet", quiet_, "No progress, and with -o no summary");
}

void SolverArguments::declare(CLI::App& app) {
    declare_with(app, {"auto", "search", "exact"});
}

void SolverArguments::declare_with_models(CLI::App& app) {
    declare_with(app, {"auto", "search", "exact", "milp", "qa", "leap", "cplex"});
    const auto only_for = [&](const std::vector<std::string>& methods, CLI::Option* option) {
        particular_.emplace_back(option->group(fmt::format("For --method {}", fmt::join(methods, " or "))),
                                 methods);
    };
    const auto add_count = [&](const char* flag, auto& count, const char* description) {
        only_for({"qa"},
                 app.add_option(flag, count, description)->type_name("N")->transform(whole_number(1)));
    };
    only_for({"leap"}, app.add_option("--patience", patience_,
                                      "Seconds to wait for Leap, beyond its time limit (default: 600)")
                           ->type_name("S"));
    only_for({"milp", "cplex"}, model_.declare_formulation(app));
    only_for({"qa"},
             app.add_option("--annealer", annealer_,
                            "Simulated quantum (the default) or plain simulated annealing, on the CPU")
                 ->type_name("")
                 ->check(CLI::IsMember({"sqa", "sa"})));
    only_for({"qa"}, model_.declare_kind(app, {"cqm", "qubo"}, "What to anneal (default: cqm)"));
    add_count("--reads", options_.annealing.reads,
              "The most reads (default: as the limits allow, or else 128)");
    add_count("--sweeps", options_.annealing.sweeps, "The length of a read (default: by the model's size)");
    add_count("--replicas", options_.annealing.replicas, "Coupled copies in a read of sqa (default: 8)");
}

SolveOptions SolverArguments::options() const {
    SolveOptions options = options_;
    if (options.time_limit && !(*options.time_limit >= 0))
        throw InputError(
            fmt::format("--time-limit: expected 0 or more seconds, found {}", *options.time_limit));
    for (const Method method : {Method::search, Method::exact, Method::milp, Method::qa}) {
        if (method_ == name(method)) options.method = method;
    }
    for (const auto& [option, methods] : particular_) {
        if (option->count() > 0 && std::ranges::count(methods, method_) == 0)
            throw InputError(
                fmt::format("{} is for --method {}", option->get_name(), fmt::join(methods, " or ")));
    }
    if (method_ == "cplex") options.formulation = model_.formulation().value_or(Formulation::paper);
    if (objective_) options.objective = objective_ == "cost" ? Objective::cost : Objective::trucks_first;
    if (options.method == Method::milp) options.formulation = model_.options(ModelKind::milp).formulation;
    if (options.method == Method::qa) options.annealing.model = model_.options(ModelKind::cqm).kind;
    if (annealer_ == name(Annealer::sa)) options.annealing.annealer = Annealer::sa;
    return options;
}

void SolverArguments::attach(SolveOptions& options, ProgressLine* line) const {
    options.seconds_spent = clock_.seconds();
    options.stop = &catch_interrupts();
    if (line == nullptr) return;
    options.on_progress = [line, reading = options.seconds_spent](Progress progress) {
        progress.seconds += reading;
        line->show(progress);
    };
}

}  // namespace haulplan::cli
