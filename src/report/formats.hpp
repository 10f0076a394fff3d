#pragma once

#include <string>
#include <vector>

#include "haulplan/edit.hpp"
#include "haulplan/report.hpp"
#include "report/places.hpp"
#include "report/run_sheet.hpp"

namespace haulplan::reporting {

struct Subject {
    const Problem& problem;
    /// Valid but for the `breaches`, with every figure, and with times even where the problem has none.
    const Plan& plan;
    /// One for each of its routes.
    const std::vector<RunSheet>& sheets;
    const Places& places;
    /// Whether those times mean anything.
    bool timed;
    /// From `distance_label`.
    std::string unit;
    std::vector<Breach> breaches{};

    [[nodiscard]] bool on_map() const { return problem.network && problem.network->is_map(); }
};

[[nodiscard]] std::string page(const Subject& subject, const std::string& title);
[[nodiscard]] std::string plan_workbook(const Subject& subject, const std::string& title);
[[nodiscard]] Report geojson(const Subject& subject);
[[nodiscard]] std::string stop_table(const Subject& subject);

}  // namespace haulplan::reporting
