#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "haulplan/check.hpp"
#include "model/wording.hpp"

namespace haulplan::cli {
namespace {

struct CheckArguments {
    std::vector<std::string> files;
    ProblemArguments problem;
};

Exit run(const CheckArguments& arguments) {
    const Problem problem = arguments.problem.read(arguments.problem.leading_file(
        arguments.files, 1, "check needs a problem and a plan: haulplan check PROBLEM PLAN.json"));
    const Plan plan = read_plan(arguments.files.back());
    const Verdict verdict = check(problem, plan);
    if (verdict.valid()) {
        emit(standard_output, fmt::format("valid: cost {:.10g}, {}, {} of {} served\n", verdict.cost,
                                          counted(plan.routes.size(), "truck"),
                                          problem.shipments.size() - plan.unserved.size(),
                                          counted(problem.shipments.size(), "shipment")));
        return Exit::done;
    }
    emit(standard_output, fault_list("invalid", arguments.files.back(), verdict.faults));
    return Exit::unmet;
}

}  // namespace

Command check_command(CLI::App& app) {
    const auto arguments = std::make_shared<CheckArguments>();
    app.add_option("FILES", arguments->files, "PROBLEM PLAN.json; or, with tables, PLAN.json alone")
        ->type_name("")
        ->expected(1, 2)
        ->required();
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
