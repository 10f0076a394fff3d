#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "haulplan/check.hpp"
#include "text/wording.hpp"

namespace haulplan::cli {
namespace {

Exit run(const ProblemArguments& arguments) {
    const Problem problem = arguments.read();
    const Plan plan = arguments.read_plan(arguments.other(0), problem);
    const Verdict verdict = check(problem, plan);
    if (verdict.valid()) {
        emit(standard_output, fmt::format("valid: cost {:.10g}, {}, {} of {} served\n", verdict.cost,
                                          counted(plan.routes.size(), "truck"),
                                          problem.shipments.size() - plan.unserved.size(),
                                          counted(problem.shipments.size(), "shipment")));
        return Exit::done;
    }
    emit(standard_output, fault_list("invalid", arguments.other(0), verdict.faults));
    return Exit::unmet;
}

}  // namespace

Command check_command(CLI::App& app) {
    const auto arguments = std::make_shared<ProblemArguments>();
    arguments->declare_files(app, {"PLAN.json"}, "a problem and a plan");
    arguments->declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
