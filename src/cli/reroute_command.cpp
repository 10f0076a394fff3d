#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/plan_saver.hpp"
#include "cli/report_arguments.hpp"
#include "cli/solver_arguments.hpp"
#include "io/write/staged_file.hpp"
#include "text/faults.hpp"

namespace haulplan::cli {
namespace {

struct RerouteArguments {
    SolverArguments solver;
    ProblemArguments problem;
    std::optional<std::string> output;
    std::optional<std::string> rest;
    ReportArguments report;
    double save_every = SolveOptions().plan_interval;
};

Exit run(const RerouteArguments& arguments) {
    SolveOptions options = arguments.solver.options();
    const std::vector<std::optional<std::string>> outputs{arguments.output.value_or(standard_output),
                                                          arguments.rest, arguments.report.file()};
    require_all_writable(outputs, arguments.problem.inputs());
    require_plan_name(arguments.output);
    const Problem problem = arguments.problem.read();
    require_all_writable(outputs, problem.files);
    Plan plan;
    Events events;
    Faults faults;
    faults.attempt([&] { plan = arguments.problem.read_plan(arguments.problem.other(0), problem); });
    faults.attempt([&] { events = arguments.problem.read_events(arguments.problem.other(1), problem); });
    faults.raise();
    // The report shows the old routes on the roads as they were.
    options.road_paths = options.road_paths || (arguments.report.file() && problem.network);

    std::vector<std::filesystem::path> inputs = arguments.problem.inputs();
    inputs.insert(inputs.end(), problem.files.begin(), problem.files.end());
    std::optional<PlanSaver> saver;
    if (arguments.output && arguments.save_every > 0)
        saver = PlanSaver::for_repair(*arguments.output, inputs);
    std::function<void(const Problem&, const Plan&)> save;
    if (saver) save = [&own = *saver](const Problem& rest, const Plan& best) { own.save(rest, best); };
    options.plan_interval = arguments.save_every;

    const Rerouting result = arguments.solver.run(options, [&](const SolveOptions& attached) {
        Rerouting found =
            reroute(problem, plan, events, arguments.report.leaving_time(attached, problem), save);
        found.plan.seconds.read = attached.seconds_spent;
        return found;
    });
    warn(result.problem.warnings);
    // The two files belong together, so neither is replaced unless both can be.
    std::optional<io::StagedFile> rest;
    if (arguments.rest == standard_output) {
        emit(standard_output, problem_text(result.problem, standard_output));
    } else if (arguments.rest) {
        rest.emplace(*arguments.rest, problem_text(result.problem, *arguments.rest));
    }
    emit_plan(result.problem, result.plan, arguments.output, arguments.solver.quiet());
    if (rest) rest->commit();
    if (saver) saver->clear();
    arguments.report.write(result.problem, result.plan, arguments.problem.file(), options.threads);
    return exit_for(result.plan);
}

}  // namespace

Command reroute_command(CLI::App& app) {
    const auto arguments = std::make_shared<RerouteArguments>();
    arguments->problem.declare_files(app, {"PLAN.json", "EVENTS.json"}, "a problem, a plan and events");
    add_plan_output_option(app, arguments->output);
    app.add_option("--write-problem", arguments->rest,
                   "Write the remaining problem, which the new plan belongs to")
        ->type_name("REST.json");
    add_save_option(app, arguments->save_every);
    arguments->report.declare(app);
    arguments->solver.declare(app);
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
