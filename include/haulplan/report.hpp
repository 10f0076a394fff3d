#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"

namespace haulplan {

enum class ReportFormat {
    html,     ///< One page that works offline.
    geojson,  ///< A line for each route and a point for each stop.
    csv,      ///< A row for each stop, and for each unserved shipment.
    xlsx,     ///< A workbook: a summary, a sheet for each truck, and the unserved shipments.
};

/// By the file's extension. Throws InputError for one that names no format.
[[nodiscard]] ReportFormat report_format(const std::filesystem::path& file);

struct Report {
    /// The file's bytes: UTF-8, or for a workbook a zip archive.
    std::string text{};
    /// What the format could not show, and word of a plan that had to be retimed.
    std::vector<std::string> warnings{};
};

/// A plan that does not pass `check` is retimed first, with warnings, and the page marks the rules that it
/// breaks. Throws InputError where `retime` does. A workbook throws std::runtime_error if the folder for
/// temporary files cannot hold it.
[[nodiscard]] Report report(const Problem& problem, const Plan& plan,
                            ReportFormat format = ReportFormat::html, const std::string& title = "",
                            unsigned threads = 0);

}  // namespace haulplan
