#pragma once

#include <vector>

#include "search/timed/team.hpp"

namespace haulplan::search::timed {

/// Some of a solution's routes and unassigned shipments, which can be searched without regard to the rest.
struct Part {
    Solution solution{};
    /// How many trucks of each class it may use.
    std::vector<int> stock{};
    /// How many the other parts use.
    std::vector<int> taken{};
};

/// One for each thread, of about equal size, each with routes that lie together. The cuts fall differently
/// each time.
[[nodiscard]] std::vector<Part> split(const Team& team, const Solution& solution, Random& random);

}  // namespace haulplan::search::timed
