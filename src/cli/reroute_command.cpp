#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/report_arguments.hpp"
#include "cli/solver_arguments.hpp"

namespace haulplan::cli {
namespace {

struct RerouteArguments {
    SolverArguments solver;
    std::vector<std::string> files;
    ProblemArguments problem;
    std::optional<std::string> output;
    std::optional<std::string> rest;
    ReportArguments report;
};

Exit run(const RerouteArguments& arguments) {
    SolveOptions options = arguments.solver.options();
    const std::optional<std::string> file = arguments.problem.leading_file(
        arguments.files, 2,
        "reroute needs a problem, a plan and events: haulplan reroute PROBLEM PLAN.json EVENTS.json");
    std::vector<std::filesystem::path> inputs = arguments.problem.files(file);
    inputs.insert(inputs.end(), arguments.files.begin(), arguments.files.end());
    require_all_writable(
        {arguments.output.value_or(standard_output), arguments.rest, arguments.report.file()}, inputs);
    const Problem problem = arguments.problem.read(file);
    const Plan plan = read_plan(arguments.files[arguments.files.size() - 2]);
    const Events events = read_events(arguments.files.back(), problem);
    // The report shows the old routes on the roads as they were.
    options.road_paths = options.road_paths || (arguments.report.file() && problem.network);

    const Rerouting result = arguments.solver.run(options, [&](const SolveOptions& attached) {
        Rerouting found = reroute(problem, plan, events, arguments.report.leaving_time(attached, problem));
        found.plan.seconds.read = attached.seconds_spent;
        return found;
    });
    warn(result.problem.warnings);
    if (arguments.rest) emit_problem(result.problem, *arguments.rest);
    emit_plan(result.problem, result.plan, arguments.output, arguments.solver.quiet());
    arguments.report.write(result.problem, result.plan, file, options.threads);
    return exit_for(result.plan);
}

}  // namespace

Command reroute_command(CLI::App& app) {
    const auto arguments = std::make_shared<RerouteArguments>();
    app.add_option("FILES", arguments->files,
                   "PROBLEM PLAN.json EVENTS.json; with tables, the last two alone")
        ->type_name("")
        ->expected(2, 3)
        ->required();
    add_plan_output_option(app, arguments->output);
    app.add_option("--write-problem", arguments->rest,
                   "Write the remaining problem, which the new plan belongs to")
        ->type_name("REST.json");
    arguments->report.declare(app);
    arguments->solver.declare(app);
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
