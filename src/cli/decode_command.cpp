#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"

namespace haulplan::cli {
namespace {

struct DecodeArguments {
    ProblemArguments problem;
    ModelArguments model;
    std::optional<std::string> output;
};

Exit run(const DecodeArguments& arguments) {
    require_all_writable({arguments.output}, arguments.problem.inputs());
    require_plan_name(arguments.output);
    const ModelOptions options = arguments.model.options(ModelKind::qubo);
    const Problem problem = arguments.problem.read();
    require_all_writable({arguments.output}, problem.files);
    const Decoded decoded = decode(problem, read_values(arguments.problem.other(0)), options);
    if (!decoded.plan) {
        tell(fault_list("infeasible", arguments.problem.other(0), decoded.faults));
        return Exit::unmet;
    }
    emit_plan(problem, *decoded.plan, arguments.output, false);
    return exit_for(*decoded.plan);
}

}  // namespace

Command decode_command(CLI::App& app) {
    const auto arguments = std::make_shared<DecodeArguments>();
    arguments->problem.declare_files(app, {"VALUES"}, "a problem and values");
    app.footer("VALUES are JSON, lines of a name and a number, or a solution file of HiGHS or CPLEX.");
    add_plan_output_option(app, arguments->output);
    arguments->model.declare_kind(app, {"milp", "cqm", "qubo"},
                                  "For values given by index: the model that they are of (default: qubo)");
    arguments->model.declare_formulation(app, true);
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
