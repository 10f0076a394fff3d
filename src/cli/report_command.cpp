#include <unistd.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/report_arguments.hpp"
#include "haulplan/error.hpp"

namespace haulplan::cli {
namespace {

struct ReportCommandArguments {
    ProblemArguments problem;
    std::string output;
    std::optional<std::string> format;
    unsigned threads = 0;
};

Exit run(const ReportCommandArguments& arguments) {
    const bool by_name = !arguments.format && arguments.output != standard_output;
    const ReportFormat format =
        report_format(by_name ? arguments.output : "plan." + arguments.format.value_or("html"));
    require_writable(arguments.output, arguments.problem.inputs());
    if (format == ReportFormat::xlsx && arguments.output == standard_output && ::isatty(STDOUT_FILENO) != 0)
        throw InputError("a workbook cannot be shown on a terminal; give -o PLAN.xlsx");
    const Problem problem = arguments.problem.read();
    require_writable(arguments.output, problem.files);
    const Plan plan = arguments.problem.read_plan(arguments.problem.other(0), problem);
    emit_report(problem, plan, arguments.output, format, arguments.problem.file(), arguments.threads);
    return Exit::done;
}

}  // namespace

Command report_command(CLI::App& app) {
    const auto arguments = std::make_shared<ReportCommandArguments>();
    arguments->problem.declare_files(app, {"PLAN.json"}, "a problem and a plan");
    app.add_option("-o,--output", arguments->output,
                   "Where to write: .html, .xlsx, .geojson or .csv (- for standard output)")
        ->type_name("FILE")
        ->required();
    app.add_option("--format", arguments->format, "By default, as the file's name says")
        ->type_name("")
        ->check(CLI::IsMember({"html", "xlsx", "geojson", "csv"}));
    add_threads_option(app, arguments->threads);
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
