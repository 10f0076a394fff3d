#include "haulplan/report.hpp"

#include <fmt/format.h>

#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/features.hpp"
#include "planner/review.hpp"
#include "report/formats.hpp"
#include "report/plan_text.hpp"
#include "roads/lean_matrices.hpp"
#include "text/words.hpp"

namespace haulplan {
namespace {

Report in_format(const reporting::Subject& subject, ReportFormat format, const std::string& title) {
    if (format == ReportFormat::xlsx) return {reporting::plan_workbook(subject, title)};
    if (format == ReportFormat::geojson) return reporting::geojson(subject);
    return {format == ReportFormat::csv ? reporting::stop_table(subject) : reporting::page(subject, title)};
}

}  // namespace

ReportFormat report_format(const std::filesystem::path& file) {
    const std::string extension = io::lower_case(file.extension().string());
    if (extension == ".html" || extension == ".htm") return ReportFormat::html;
    if (extension == ".geojson") return ReportFormat::geojson;
    if (extension == ".csv") return ReportFormat::csv;
    if (extension == ".xlsx") return ReportFormat::xlsx;
    throw InputError(
        fmt::format("{}: a report's name must end in .html, .xlsx, .geojson or .csv", file.string()));
}

Report report(const Problem& problem, const Plan& plan, ReportFormat format, const std::string& title,
              unsigned threads) {
    validate(problem);
    const Matrices matrices = roads::lean_matrices(problem, threads);
    Retimed reviewed = review(problem, matrices, plan);
    Plan& full = reviewed.plan;
    for (const std::string& warning : reviewed.warnings) {
        if (std::ranges::count(full.warnings, warning) == 0) full.warnings.push_back(warning);
    }
    const bool drawn = format == ReportFormat::html || format == ReportFormat::geojson;
    if (problem.network && drawn) add_road_paths(problem, full, threads);
    const reporting::Places places(problem, *matrices.distances, full, format == ReportFormat::html);
    const std::vector<RunSheet> sheets = run_sheets(problem, full);
    const reporting::Subject subject{
        problem, full, sheets, places, has_times(problem), distance_label(problem), reviewed.breaches};
    Report written = in_format(subject, format, title);
    const std::vector<std::string> warnings = all_warnings(reviewed);
    written.warnings.insert(written.warnings.begin(), warnings.begin(), warnings.end());
    return written;
}

}  // namespace haulplan
