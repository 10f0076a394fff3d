#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "cli/commands.hpp"
#include "cli/interrupt.hpp"
#include "cli/output.hpp"
#include "cli/progress_line.hpp"
#include "haulplan/error.hpp"
#include "haulplan/solve.hpp"
#include "system/stopwatch.hpp"

namespace haulplan::cli {
namespace {

struct SolveArguments {
    /// Started as the command line is set up, so that the time limit covers the whole process.
    Stopwatch clock;
    std::optional<std::string> file;
    ProblemArguments problem;
    std::optional<std::string> output;
    std::optional<std::string> initial;
    std::string method = "auto";
    std::optional<std::string> objective;
    std::string format = "haulplan";
    SolveOptions options;
    bool quiet = false;
};

Plan find_plan(const Problem& problem, const SolveArguments& arguments) {
    SolveOptions options = arguments.options;
    if (arguments.method != "auto")
        options.method = arguments.method == "exact" ? Method::exact : Method::search;
    if (arguments.objective)
        options.objective = arguments.objective == "cost" ? Objective::cost : Objective::trucks_first;
    if (arguments.initial) options.initial = read_plan(*arguments.initial);
    const double reading = arguments.clock.seconds();
    options.seconds_spent = reading;
    options.stop = &catch_interrupts();
    std::optional<ProgressLine> line;
    if (!arguments.quiet) {
        line.emplace();
        options.on_progress = [&](Progress progress) {
            progress.seconds += reading;
            line->show(progress);
        };
    }
    Plan plan = solve(problem, options);
    plan.seconds.read = reading;
    return plan;
}

Exit run(const SolveArguments& arguments) {
    if (const auto limit = arguments.options.time_limit; limit && !(*limit >= 0)) {
        throw InputError(fmt::format("--time-limit: expected 0 or more seconds, found {}", *limit));
    }
    if (arguments.output) {
        auto inputs = arguments.problem.table_files();
        if (arguments.file) inputs.emplace_back(*arguments.file);
        require_writable(*arguments.output, inputs);
    }
    Problem problem = arguments.problem.read(arguments.file);
    const bool as_vroom = arguments.format == "vroom";
    // VROOM's output always has times, in seconds unless the problem says otherwise.
    if (as_vroom) problem.clock.unit = problem.clock.unit.value_or(1);
    const Plan plan = find_plan(problem, arguments);

    if (arguments.output || as_vroom)
        emit(arguments.output.value_or(standard_output),
             as_vroom ? vroom_json(problem, plan) : plan_json(plan));
    if (!arguments.output && !as_vroom) {
        emit(standard_output, plan_summary(problem, plan));
    } else if (!arguments.quiet) {
        static_cast<void>(std::fputs(plan_summary(problem, plan, false).c_str(), stderr));
    }
    return plan.status == Status::partial ? Exit::unmet : Exit::done;
}

}  // namespace

Command solve_command(CLI::App& app) {
    const auto arguments = std::make_shared<SolveArguments>();
    SolveOptions& options = arguments->options;
    app.add_option("PROBLEM", arguments->file,
                   "haulplan's JSON, VROOM's JSON or a Li & Lim file; or give tables, as below")
        ->type_name("");
    app.add_option("-o,--output", arguments->output, "Write the plan as JSON here (- for standard output)")
        ->type_name("PLAN.json");
    app.add_option("--time-limit", options.time_limit, "Seconds for the whole run (default: 10)")
        ->type_name("S");
    app.add_option("--iterations", options.iterations,
                   "Search this many steps, for a plan that can be repeated")
        ->type_name("N")
        ->transform(whole_number());
    app.add_option("--gap", options.gap,
                   "Stop once the plan is proven to be this near the optimum (0.01 for 1%)")
        ->type_name("G");
    add_threads_option(app, options.threads);
    app.add_option("--seed", options.seed, "Seed of the search (default: 1)")
        ->type_name("N")
        ->transform(whole_number());
    app.add_option("--initial", arguments->initial, "Start from this plan")->type_name("PLAN.json");
    app.add_option("--method", arguments->method, "How to solve (default: auto)")
        ->type_name("")
        ->check(CLI::IsMember({"auto", "search", "exact"}));
    app.add_option("--objective", arguments->objective,
                   "What to minimise (default: cost; for Li & Lim, trucks-first)")
        ->type_name("")
        ->check(CLI::IsMember({"cost", "trucks-first"}));
    app.add_option("--format", arguments->format, "The shape of the JSON plan (default: haulplan)")
        ->type_name("")
        ->check(CLI::IsMember({"haulplan", "vroom"}));
    app.add_flag("--paths", options.road_paths, "Give each stop the road path that leads to it");
    app.add_flag("-q,--quiet", arguments->quiet, "No progress, and with -o no summary");
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
