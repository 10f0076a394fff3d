#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/report_arguments.hpp"

namespace haulplan::cli {
namespace {

struct ReportCommandArguments {
    std::vector<std::string> files;
    ProblemArguments problem;
    std::string output;
    std::optional<std::string> format;
    unsigned threads = 0;
};

Exit run(const ReportCommandArguments& arguments) {
    const std::optional<std::string> file = arguments.problem.leading_file(
        arguments.files, 1,
        "report needs a problem and a plan: haulplan report PROBLEM PLAN.json -o PLAN.html");
    const bool by_name = !arguments.format && arguments.output != standard_output;
    const ReportFormat format =
        report_format(by_name ? arguments.output : "plan." + arguments.format.value_or("html"));
    std::vector<std::filesystem::path> inputs = arguments.problem.files(file);
    inputs.emplace_back(arguments.files.back());
    require_writable(arguments.output, inputs);
    const Problem problem = arguments.problem.read(file);
    const Plan plan = read_plan(arguments.files.back());
    emit_report(problem, plan, arguments.output, format, file, arguments.threads);
    return Exit::done;
}

}  // namespace

Command report_command(CLI::App& app) {
    const auto arguments = std::make_shared<ReportCommandArguments>();
    app.add_option("FILES", arguments->files, "PROBLEM PLAN.json; or, with tables, PLAN.json alone")
        ->type_name("")
        ->expected(1, 2)
        ->required();
    app.add_option("-o,--output", arguments->output,
                   "Where to write: .html, .geojson or .csv (- for standard output)")
        ->type_name("FILE")
        ->required();
    app.add_option("--format", arguments->format, "By default, as the file's name says")
        ->type_name("")
        ->check(CLI::IsMember({"html", "geojson", "csv"}));
    add_threads_option(app, arguments->threads);
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
