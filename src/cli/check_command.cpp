#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "haulplan/check.hpp"
#include "haulplan/error.hpp"
#include "model/wording.hpp"

namespace haulplan::cli {
namespace {

constexpr std::size_t most_faults_listed = 50;

struct CheckArguments {
    std::vector<std::string> files;
    ProblemArguments problem;
};

Exit run(const CheckArguments& arguments) {
    const bool has_problem_file = arguments.files.size() == 2;
    if (!has_problem_file && arguments.problem.table_files().empty()) {
        throw InputError("check needs a problem and a plan: haulplan check PROBLEM PLAN.json");
    }
    const Problem problem =
        arguments.problem.read(has_problem_file ? std::optional(arguments.files.front()) : std::nullopt);
    const Plan plan = read_plan(arguments.files.back());
    const Verdict verdict = check(problem, plan);
    if (verdict.valid()) {
        emit(standard_output, fmt::format("valid: cost {:.10g}, {}, {} of {} served\n", verdict.cost,
                                          counted(plan.routes.size(), "truck"),
                                          problem.shipments.size() - plan.unserved.size(),
                                          counted(problem.shipments.size(), "shipment")));
        return Exit::done;
    }

    std::string text = fmt::format("invalid: {}\n", counted(verdict.faults.size(), "fault"));
    const std::size_t listed = std::min(verdict.faults.size(), most_faults_listed);
    for (std::size_t index = 0; index < listed; ++index) {
        text += fmt::format("{}: {}\n", arguments.files.back(), verdict.faults[index]);
    }
    if (listed < verdict.faults.size()) text += fmt::format("and {} more\n", verdict.faults.size() - listed);
    emit(standard_output, text);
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
