#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/plan_saver.hpp"
#include "cli/report_arguments.hpp"
#include "cli/solver_arguments.hpp"
#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/transfers.hpp"

namespace haulplan::cli {
namespace {

struct SolveArguments {
    SolverArguments solver;
    ProblemArguments problem;
    std::optional<std::string> output;
    std::optional<std::string> initial;
    double save_every = SolveOptions().plan_interval;
    ReportArguments report;
    std::string format = "haulplan";
};

Plan solve_outside(const OutsideSolver& outside, const SolverArguments& solver, Problem problem,
                   const SolveOptions& options) {
    const std::string& method = solver.method();
    if (!outside) {
        throw InputError(
            fmt::format("--method {} needs the command of the Python package; in haulplan's folder: pip "
                        "install \".[{}]\"",
                        method, method == "leap" ? "dwave" : "cplex"));
    }
    if (options.initial || options.iterations)
        throw InputError(fmt::format("--method {} takes neither --initial nor --iterations", method));
    problem.objective = options.objective.value_or(problem.objective);
    Plan plan = outside({method, problem, options, solver.patience()});
    if (options.road_paths) add_road_paths(problem, plan, options.threads);
    return plan;
}

void emit_circuit(const Plan& plan, const std::string& file) {
    if (plan.pricing && plan.pricing->circuit) return emit(file, plan.pricing->circuit->qasm);
    warn({"no circuit was run, so none is written"});
}

Exit run(const SolveArguments& arguments, const OutsideSolver& outside) {
    SolveOptions options = arguments.solver.options();
    const std::vector outputs{arguments.output, arguments.report.file(), arguments.solver.circuit_file()};
    require_all_writable(outputs, arguments.problem.inputs());
    require_plan_name(arguments.output);
    // Only the plan may replace the one that it resumes from.
    if (arguments.initial)
        require_all_writable({arguments.report.file(), arguments.solver.circuit_file()},
                             {*arguments.initial});
    Problem problem = arguments.problem.read();
    require_all_writable(outputs, problem.files);
    const bool as_vroom = arguments.format == "vroom";
    if (as_vroom && allows_transfers(problem))
        throw InputError("VROOM's output has no way to show transfers; leave out --format vroom");
    // VROOM's output always has times, in seconds unless the problem says otherwise.
    if (as_vroom) problem.clock.unit = problem.clock.unit.value_or(1);
    if (arguments.initial) options.initial = arguments.problem.read_plan(*arguments.initial, problem);
    std::optional<PlanSaver> saver;
    if (arguments.output && arguments.save_every > 0)
        saver = PlanSaver::for_output(*arguments.output, arguments.initial, as_vroom, problem.files);
    if (saver) options.on_plan = [&own = *saver](const Plan& best) { own.save(best); };
    options.plan_interval = arguments.save_every;

    const Plan plan = arguments.solver.run(options, [&](const SolveOptions& attached) {
        Plan found = arguments.solver.is_outside()
                         ? solve_outside(outside, arguments.solver, problem, attached)
                         : solve(problem, arguments.report.leaving_time(attached, problem));
        found.seconds.read = attached.seconds_spent;
        return found;
    });
    emit_plan(problem, plan, arguments.output, arguments.solver.quiet(), as_vroom);
    if (saver) saver->clear();
    if (const auto& file = arguments.solver.circuit_file()) emit_circuit(plan, *file);
    arguments.report.write(problem, plan, arguments.problem.file(), options.threads);
    return exit_for(plan);
}

}  // namespace

Command solve_command(CLI::App& app, const OutsideSolver& outside) {
    const auto arguments = std::make_shared<SolveArguments>();
    arguments->problem.declare_files(app);
    add_plan_output_option(app, arguments->output);
    app.add_option("--format", arguments->format, "The shape of the JSON plan (default: haulplan)")
        ->type_name("")
        ->check(CLI::IsMember({"haulplan", "vroom"}));
    app.add_option("--initial", arguments->initial, "Start or resume from this plan")->type_name("PLAN.json");
    add_save_option(app, arguments->save_every);
    arguments->report.declare(app);
    arguments->solver.declare_with_models(app);
    arguments->problem.declare_tables(app);
    return [arguments, outside] { return run(*arguments, outside); };
}

}  // namespace haulplan::cli
