#include "haulplan/report.hpp"

#include <fmt/format.h>

#include <cmath>

#include "check/checker.hpp"
#include "evaluate/plan_builder.hpp"
#include "evaluate/scheduler.hpp"
#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/features.hpp"
#include "model/rules.hpp"
#include "planner/retiming.hpp"
#include "report/formats.hpp"
#include "report/plan_text.hpp"
#include "roads/lean_matrices.hpp"
#include "text/faults.hpp"
#include "text/words.hpp"

namespace haulplan {
namespace {

/// A plan that was written by hand may state only its decisions.
Plan with_all_figures(const Problem& problem, const Matrices& matrices, const Plan& plan) {
    const Verdict verdict = check_plan(problem, matrices, scheduler_for(problem, matrices, plan), plan);
    raise_all("the plan does not suit this problem", verdict.faults);
    Plan full = plan;
    full.routes = retraced(problem, matrices, plan);
    for (std::size_t route = 0; route < plan.routes.size(); ++route) {
        if (!std::isnan(plan.routes[route].cost)) full.routes[route].cost = plan.routes[route].cost;
    }
    add_up_routes(problem, full);
    full.cost = verdict.cost;
    full.rent = verdict.rent;
    full.distance = verdict.distance;
    full.penalty = 0;
    const auto index = index_by_id(problem.shipments);
    for (const Unserved& entry : plan.unserved)
        full.penalty += problem.shipments[index.at(entry.shipment)].penalty.value_or(0);
    return full;
}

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
    const std::optional<Plan> fresh = retimed(problem, matrices, plan);
    Plan full = fresh ? *fresh : with_all_figures(problem, matrices, plan);
    const bool drawn = format == ReportFormat::html || format == ReportFormat::geojson;
    if (problem.network && drawn) add_road_paths(problem, full, threads);
    const reporting::Places places(problem, *matrices.distances, full, format == ReportFormat::html);
    const std::vector<RunSheet> sheets = run_sheets(problem, full);
    const reporting::Subject subject{
        problem, full, sheets, places, has_times(problem), distance_label(problem)};
    Report written = in_format(subject, format, title);
    if (fresh)
        written.warnings.insert(written.warnings.begin(), fresh->warnings.begin(), fresh->warnings.end());
    return written;
}

}  // namespace haulplan
