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

void SolverArguments::only_for(const std::vector<std::string>& methods, CLI::Option* option) {
    particular_.emplace_back(option->group(fmt::format("For --method {}", fmt::join(methods, " or "))),
                             methods);
}

void SolverArguments::declare_annealing(CLI::App& app) {
    const auto add = [&](CLI::Option* option) {
        only_for({"qa", "paths", "truck-by-truck"}, option);
        annealing_.push_back(option);
    };
    const auto add_count = [&](const char* flag, auto& count, const char* description) {
        add(app.add_option(flag, count, description)->type_name("N")->transform(whole_number(1)));
    };
    AnnealOptions& annealing = options_.annealing;
    add(app.add_option("--annealer", annealer_,
                       "Simulated quantum (the default) or plain simulated annealing, on the CPU")
            ->type_name("")
            ->check(CLI::IsMember({"sqa", "sa"})));
    add_count("--reads", annealing.reads, "The most reads (default: as the limits allow, or else 128)");
    add_count("--sweeps", annealing.sweeps, "The length of a read (default: by the model's size)");
    add_count("--replicas", annealing.replicas, "Coupled copies in a read of sqa (default: 8)");
    add(model_.declare_penalties(app, "light"));
    add(app.add_option("--hot", annealing.hot, "A read's first temperature (default: measured on the model)")
            ->type_name("T"));
    add(app.add_option("--cold", annealing.cold, "Its last temperature")->type_name("T"));
    add(app.add_option("--cooling", cooling_, "How it goes between them (default: geometric)")
            ->type_name("")
            ->check(CLI::IsMember({"geometric", "linear"})));
    add(app.add_option("--first-field", annealing.first_field, "The first transverse field of sqa")
            ->type_name("F"));
    add(app.add_option("--last-field", annealing.last_field, "Its last field")->type_name("F"));
    only_for({"qa", "paths"},
             app.add_option("--target", annealing.target,
                            "The cost for the time to solution (default: the least that is reached)")
                 ->type_name("COST"));
    annealing_.push_back(particular_.back().first);
}

void SolverArguments::declare_with_models(CLI::App& app) {
    declare_with(
        app, {"auto", "search", "exact", "milp", "qa", "leap", "cplex", "paths", "truck-by-truck", "qaoa"});
    only_for({"leap"}, app.add_option("--patience", patience_,
                                      "Seconds to wait for Leap, beyond its time limit (default: 600)")
                           ->type_name("S"));
    only_for({"milp", "cplex", "qa", "leap"}, model_.declare_formulation(app, false));
    only_for({"qa", "paths"},
             model_.declare_kind(app, {"cqm", "qubo", "milp"},
                                 "For qa, cqm (the default) or qubo; for paths, milp (the default) or qubo"));
    declare_annealing(app);
    only_for({"qaoa"},
             app.add_option("--proposer", proposer_,
                            "What proposes routes: the simulated circuit (the default), or a random control")
                 ->type_name("")
                 ->check(CLI::IsMember({"qaoa", "slots", "sets"})));
    only_for({"qaoa"}, app.add_option("--layers", options_.qaoa.layers, "Of the circuit (default: 2)")
                           ->type_name("N")
                           ->transform(whole_number(1)));
    only_for({"qaoa"},
             app.add_option("--shots", options_.qaoa.shots, "Draws in a round of pricing (default: 32)")
                 ->type_name("N")
                 ->transform(whole_number(1)));
    only_for({"qaoa"}, app.add_option("--circuit", circuit_, "Write the first circuit here, in OpenQASM 3")
                           ->type_name("FILE"));
}

void SolverArguments::apply_model(SolveOptions& options) const {
    const bool is_quadratic = options.method == Method::qa || method_ == "leap";
    const ModelOptions model = model_.options(is_quadratic ? ModelKind::cqm : ModelKind::milp);
    options.formulation =
        model_.formulation().value_or(is_outside() ? Formulation::paper : Formulation::tight);
    options.annealing.penalties = model.penalties;
    if (options.method == Method::qa || model.kind == ModelKind::qubo) options.annealing.model = model.kind;
    if (annealer_ == name(Annealer::sa)) options.annealing.annealer = Annealer::sa;
    if (cooling_ == name(Cooling::linear)) options.annealing.cooling = Cooling::linear;
    for (const Proposer proposer : {Proposer::slots, Proposer::sets}) {
        if (proposer_ == name(proposer)) options.qaoa.proposer = proposer;
    }
    if (circuit_ && options.qaoa.proposer != Proposer::qaoa)
        throw InputError("--circuit: a random control has no circuit");
    if (options.method != Method::paths || model.kind == ModelKind::qubo) return;
    if (model.kind == ModelKind::cqm) throw InputError("--model: --method paths solves the milp or the qubo");
    for (const CLI::Option* option : annealing_) {
        if (option->count() > 0)
            throw InputError(
                fmt::format("{} is for annealing; give --method paths --model qubo", option->get_name()));
    }
}

SolveOptions SolverArguments::options() const {
    SolveOptions options = options_;
    if (options.time_limit && !(*options.time_limit >= 0))
        throw InputError(
            fmt::format("--time-limit: expected 0 or more seconds, found {}", *options.time_limit));
    for (const Method method : {Method::search, Method::exact, Method::milp, Method::qa, Method::paths,
                                Method::truck_by_truck, Method::qaoa}) {
        if (method_ == name(method)) options.method = method;
    }
    for (const auto& [option, methods] : particular_) {
        if (option->count() > 0 && std::ranges::count(methods, method_) == 0)
            throw InputError(
                fmt::format("{} is for --method {}", option->get_name(), fmt::join(methods, " or ")));
    }
    if (objective_) options.objective = objective_ == "cost" ? Objective::cost : Objective::trucks_first;
    apply_model(options);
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
