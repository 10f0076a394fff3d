#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>
#include <string_view>
#include <vector>

namespace haulplan {

/// What the checker has found. Broken rules are kept apart from false statements: a warm start may hold the
/// second kind.
struct Findings {
    static constexpr double figure_tolerance = 1e-6;

    std::vector<std::string> broken_rules{};
    std::vector<std::string> falsehoods{};

    void broken(const std::string& place, std::string_view cause) {
        broken_rules.push_back(fmt::format("{}: {}", place, cause));
    }

    void untrue(const std::string& place, std::string_view cause) {
        falsehoods.push_back(fmt::format("{}: {}", place, cause));
    }

    /// Once a rule is broken the true figures mean nothing, and false ones would only bury the cause. A
    /// figure that is not stated is NaN.
    void compare(const std::string& place, double stated, double actual, double tolerance) {
        if (!broken_rules.empty() || std::isnan(stated) || std::abs(stated - actual) <= tolerance) return;
        untrue(place, fmt::format("the plan says {}, but it is {}", stated, actual));
    }

    void compare(const std::string& place, double stated, double actual) {
        compare(place, stated, actual, figure_tolerance * actual);
    }
};

}  // namespace haulplan
