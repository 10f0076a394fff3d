#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "haulplan/check.hpp"
#include "haulplan/edit.hpp"
#include "haulplan/io.hpp"
#include "text/wording.hpp"

namespace haulplan::cli {
namespace {

struct CheckArguments {
    ProblemArguments problem;
    bool retimes = false;
    std::optional<std::string> output;
};

Exit run(const CheckArguments& given) {
    const ProblemArguments& arguments = given.problem;
    require_all_writable({given.output}, arguments.inputs());
    require_plan_name(given.output);
    const Problem problem = arguments.read();
    require_all_writable({given.output}, problem.files);
    Plan plan = arguments.read_plan(arguments.other(0), problem);
    Verdict verdict = check(problem, plan);
    if (given.output || given.retimes) {
        Retimed retimed = retime(problem, plan);
        warn(retimed.warnings);
        if (retimed.breaches.empty()) {
            plan = std::move(retimed.plan);
            verdict = check(problem, plan);
        }
    }
    if (verdict.valid() && given.output) emit(*given.output, plan_json(plan));
    if (verdict.valid() && given.output == standard_output) return Exit::done;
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
    const auto arguments = std::make_shared<CheckArguments>();
    arguments->problem.declare_files(app, {"PLAN.json"}, "a problem and a plan");
    app.add_flag("--retime", arguments->retimes,
                 "For a plan that has been edited: check its stops, and pass over its times and figures");
    app.add_option("-o,--output", arguments->output, "Retime it, and write it here if it is valid")
        ->type_name("NEW.json");
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
