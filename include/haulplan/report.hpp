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
};

/// By the file's extension. Throws InputError for one that names no format.
[[nodiscard]] ReportFormat report_format(const std::filesystem::path& file);

struct Report {
    std::string text{};
    /// What the format could not show.
    std::vector<std::string> warnings{};
};

/// Throws InputError unless the plan passes `check`.
[[nodiscard]] Report report(const Problem& problem, const Plan& plan,
                            ReportFormat format = ReportFormat::html, const std::string& title = "",
                            unsigned threads = 0);

}  // namespace haulplan
