#include <unistd.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "cli/report_arguments.hpp"
#include "haulplan/accounts.hpp"
#include "haulplan/error.hpp"

namespace haulplan::cli {
namespace {

struct ReportCommandArguments {
    ProblemArguments problem;
    std::string output;
    std::optional<std::string> format;
    std::optional<std::string> table;
    unsigned threads = 0;
};

Exit run(const ReportCommandArguments& arguments) {
    const char* const by_default = arguments.table ? "csv" : "html";
    const bool by_name = !arguments.format && arguments.output != standard_output;
    const ReportFormat format =
        report_format(by_name ? arguments.output : "plan." + arguments.format.value_or(by_default));
    if (arguments.table && format != ReportFormat::csv)
        throw InputError("--table writes CSV; give -o a name that ends in .csv, or -");
    require_writable(arguments.output, arguments.problem.inputs());
    if (format == ReportFormat::xlsx && arguments.output == standard_output && ::isatty(STDOUT_FILENO) != 0)
        throw InputError("a workbook cannot be shown on a terminal; give -o PLAN.xlsx");
    const Problem problem = arguments.problem.read();
    require_writable(arguments.output, problem.files);
    const Plan plan = arguments.problem.read_plan(arguments.problem.other(0), problem);
    for (const Account account : {Account::orders, Account::customers, Account::trucks}) {
        if (arguments.table != name(account)) continue;
        const DataTable table = account_of(problem, plan, account);
        warn(table.warnings);
        emit(arguments.output, table_csv(table));
        return Exit::done;
    }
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
    app.add_option("--table", arguments->table,
                   "For CSV: the stops (default), the cost of each order or customer, or each truck's use")
        ->type_name("")
        ->check(CLI::IsMember({"stops", "orders", "customers", "trucks"}));
    add_threads_option(app, arguments->threads);
    arguments->problem.declare_tables(app);
    return [arguments] { return run(*arguments); };
}

}  // namespace haulplan::cli
