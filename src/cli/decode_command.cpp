#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"

namespace haulplan::cli {
namespace {

struct DecodeArguments {
    std::vector<std::string> files;
    ProblemArguments problem;
    ModelArguments model;
    std::optional<std::string> output;
};

Exit run(const DecodeArguments& arguments) {
    const std::optional<std::string> file = arguments.problem.leading_file(
        arguments.files, 1, "decode needs a problem and values: haulplan decode PROBLEM VALUES");
    if (arguments.output) {
        auto inputs = arguments.problem.files(file);
        inputs.emplace_back(arguments.files.back());
        require_writable(*arguments.output, inputs);
    }
    const ModelOptions options = arguments.model.options(ModelKind::qubo);
    const Problem problem = arguments.problem.read(file);
    const Decoded decoded = decode(problem, read_values(arguments.files.back()), options);
    if (!decoded.plan) {
        static_cast<void>(
            std::fputs(fault_list("infeasible", arguments.files.back(), decoded.faults).c_str(), stderr));
        return Exit::unmet;
    }
    emit_plan(problem, *decoded.plan, arguments.output, false);
    return exit_for(*decoded.plan);
}

}  // namespace

Command decode_command(CLI::App& app) {
    const auto arguments = std::make_shared<DecodeArguments>();
    app.add_option(
           "FILES", arguments->files,
           "PROBLEM VALUES; or, with tables, VALUES alone. Values are JSON, lines of a name and a number, "
           "or a solution file of HiGHS or CPLEX")
        ->type_name("")
        ->expected(1, 2)
        ->required();
    add_plan_output_option(app, arguments->output);
    arguments->model.declare_kind(app, {"milp", "cqm", "qubo"},
                                  "For values given by index: the model that they are of (default: qubo)");
    arguments->model.declare_formulation(app);
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
