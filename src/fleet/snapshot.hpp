#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "fleet/instance.hpp"

namespace haulplan::fleet {

/// Lower is better.
struct Score {
    /// The worth of the required shipments that are unserved.
    std::int64_t missed = 0;
    /// 0 unless trucks come first.
    int trucks = 0;
    double cost = 0;

    auto operator<=>(const Score&) const = default;  // NOLINT(modernize-use-nullptr): it compares with 0.
};

/// A plan at rest, or a part of one.
struct Snapshot {
    struct Route {
        int kind = 0;
        std::vector<int> stops;
    };

    std::vector<Route> routes{};
    std::vector<int> unserved{};
    Score score{};
};

/// It has no score yet.
[[nodiscard]] Snapshot snapshot_of(const Instance& instance, const std::vector<Itinerary>& itineraries);
[[nodiscard]] std::vector<Itinerary> itineraries_of(const Instance& instance, const Snapshot& plan);

}  // namespace haulplan::fleet
