#include "cli/report_arguments.hpp"

#include "cli/output.hpp"

namespace haulplan::cli {

void emit_report(const Problem& problem, const Plan& plan, const std::string& output, ReportFormat format,
                 const std::optional<std::string>& problem_file, unsigned threads) {
    const Report written =
        report(problem, plan, format, std::filesystem::path(problem_file.value_or("")).stem(), threads);
    warn(written.warnings);
    emit(output, written.text);
}

void ReportArguments::declare(CLI::App& app) {
    app.add_option("--report", file_, "Also write a report: .html, .xlsx, .geojson or .csv")
        ->type_name("PLAN.html");
}

const std::optional<std::string>& ReportArguments::file() const {
    if (file_) static_cast<void>(report_format(*file_));
    return file_;
}

SolveOptions ReportArguments::leaving_time(SolveOptions options, const Problem& problem) const {
    if (!file_) return options;
    const auto shipments = static_cast<double>(problem.shipments.size());
    const double links = problem.network ? static_cast<double>(problem.network->links().size()) : 0;
    options.seconds_spent += 5e-5 * shipments + (3e-6 + 1e-8 * shipments) * links;
    return options;
}

void ReportArguments::write(const Problem& problem, const Plan& plan,
                            const std::optional<std::string>& problem_file, unsigned threads) const {
    if (file_) emit_report(problem, plan, *file_, report_format(*file_), problem_file, threads);
}

}  // namespace haulplan::cli
