#pragma once

#include <array>
#include <span>
#include <vector>

#include "exact/route_pricing/walk.hpp"

namespace haulplan::exact {

/// At most one route of a plan does two of three tasks (Jepsen and others, 2008). A walk that leaves the
/// cut's memory between the two does not count, which keeps labels comparable (Pecin and others, 2017).
struct SubsetRow {
    std::array<int, 3> tasks{};
    /// By node.
    std::vector<bool> memory{};

    [[nodiscard]] bool counts(const Node& node) const {
        return node.begins_task() &&
               (node.task == tasks[0] || node.task == tasks[1] || node.task == tasks[2]);
    }
    [[nodiscard]] int coefficient(const Network& network, const Walk& walk) const;
};

struct Share {
    const Walk* walk = nullptr;
    double value = 0;
};

/// Those that the solution breaks the most, with few tasks in common.
[[nodiscard]] std::vector<SubsetRow> find_subset_rows(const Network& network, std::span<const Share> solution,
                                                      std::size_t most);

}  // namespace haulplan::exact
