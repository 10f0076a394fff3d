#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/report_arguments.hpp"
#include "haulplan/accounts.hpp"
#include "haulplan/error.hpp"
#include "haulplan/io.hpp"
#include "text/wording.hpp"

namespace haulplan::cli {
namespace {

struct MoveArguments {
    ProblemArguments problem;
    std::string shipment;
    std::optional<std::string> to;
    std::optional<std::string> output;
    ReportArguments report;
};

Exit run(const MoveArguments& arguments) {
    if (!arguments.to && (arguments.output || arguments.report.file()))
        throw InputError("without --to, move only lists the places; name the truck to get a new plan");
    const std::vector outputs{arguments.output, arguments.report.file()};
    require_all_writable(outputs, arguments.problem.inputs());
    require_plan_name(arguments.output);
    const Problem problem = arguments.problem.read();
    require_all_writable(outputs, problem.files);
    const Move move = move_shipment(problem, arguments.problem.read_plan(arguments.problem.other(0), problem),
                                    arguments.shipment, arguments.to);
    warn(move.warnings);
    const std::string places = placements_text(problem, move.placements);
    if (!arguments.to) {
        emit(standard_output, fmt::format("Places for {}, and what each adds to the plan's cost\n{}",
                                          printable(arguments.shipment), places));
        return std::ranges::any_of(move.placements,
                                   [](const Placement& place) { return place.price.has_value(); })
                   ? Exit::done
                   : Exit::unmet;
    }
    if (!move.plan) {
        tell(places);
        return Exit::unmet;
    }
    emit_plan(problem, *move.plan, arguments.output, false);
    tell(fmt::format("\n{} now goes\n{}", printable(arguments.shipment),
                     placements_text(problem, {move.placements.front()})));
    arguments.report.write(problem, *move.plan, arguments.problem.file(), 0);
    return exit_for(*move.plan);
}

}  // namespace

Command move_command(CLI::App& app) {
    const auto arguments = std::make_shared<MoveArguments>();
    arguments->problem.declare_files(app, {"PLAN.json"}, "a problem and a plan");
    app.add_option("--shipment", arguments->shipment, "The one to move, served or not")
        ->type_name("ID")
        ->required();
    app.add_option("--to", arguments->to, "Its new truck; without it, each truck's best place is listed")
        ->type_name("TRUCK[#UNIT]");
    add_plan_output_option(app, arguments->output);
    arguments->report.declare(app);
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
