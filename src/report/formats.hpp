#pragma once

#include "haulplan/report.hpp"
#include "report/places.hpp"

namespace haulplan::reporting {

struct Subject {
    const Problem& problem;
    /// Valid, with every figure, and with times even where the problem has none.
    const Plan& plan;
    const Places& places;
    /// Whether those times mean anything.
    bool timed;

    [[nodiscard]] bool on_map() const { return problem.network && problem.network->is_map(); }
};

[[nodiscard]] std::string page(const Subject& subject, const std::string& title);
[[nodiscard]] Report geojson(const Subject& subject);
[[nodiscard]] std::string stop_table(const Subject& subject);

}  // namespace haulplan::reporting
