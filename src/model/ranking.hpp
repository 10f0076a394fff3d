#pragma once

#include <compare>
#include <cstdint>

namespace haulplan {

/// Where a plan stands among others for the same problem. Lower is better.
struct Score {
    /// The worth of the required shipments that are unserved; see `worth_of`.
    std::int64_t missed = 0;
    /// 0 unless trucks come first.
    int trucks = 0;
    /// With the penalties of optional shipments that are unserved.
    double cost = 0;

    auto operator<=>(const Score&) const = default;  // NOLINT(modernize-use-nullptr): it compares with 0.

    /// Whether it is better, and in cost by more than this share.
    [[nodiscard]] bool beats(const Score& other, double share) const {
        return *this < Score{other.missed, other.trucks, other.cost * (1 - share)};
    }
};

}  // namespace haulplan
