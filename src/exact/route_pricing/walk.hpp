#pragma once

#include <array>
#include <compare>
#include <vector>

#include "exact/branching/branch.hpp"
#include "exact/route_pricing/network.hpp"

namespace haulplan::exact {

/// Without the terminal.
struct Walk {
    int kind = 0;
    std::vector<int> nodes{};

    // NOLINTNEXTLINE(modernize-use-nullptr): it compares with 0.
    auto operator<=>(const Walk&) const = default;
};

struct Assessment {
    /// Without waiting; `unlimited` if the graph has no such walk.
    double cost = 0;
    double waiting = 0;
    /// The lanes that it would overfill. A peak counts outbound goods alone, and an inbound lane both.
    std::array<bool, std::tuple_size_v<Lanes>> breaks{};
};

/// It does not look at pairs or ride limits.
[[nodiscard]] Assessment assess(const Network& network, const Walk& walk);

[[nodiscard]] Walk walk_of(const Network& network, const Tour& tour);
/// Only the first time that it does each task.
[[nodiscard]] Walk without_repeats(const Network& network, const Walk& walk);
/// Each yard order is loaded as late, and unloaded as early, as it can be.
[[nodiscard]] Tour tour_of(const Network& network, const Walk& walk);

/// Whether the branch lets a truck of the kind take this step.
[[nodiscard]] bool is_open(const Network& network, const Branch& branch, int kind, int from, int to);
[[nodiscard]] bool is_open(const Network& network, const Branch& branch, const Walk& walk);

}  // namespace haulplan::exact
