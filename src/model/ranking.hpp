#pragma once

#include <cmath>
#include <compare>
#include <cstdint>

#include "haulplan/plan.hpp"

namespace haulplan {

/// What counts before cost. Lower is better.
struct Rank {
    std::int64_t missed = 0;
    int trucks = 0;

    auto operator<=>(const Rank&) const = default;  // NOLINT(modernize-use-nullptr): it compares with 0.
};

/// Where a plan stands among others for the same problem. Lower is better.
struct Score {
    /// The worth of the required shipments that are unserved; see `worth_of`.
    std::int64_t missed = 0;
    /// 0 unless trucks come first.
    int trucks = 0;
    /// With the penalties of optional shipments that are unserved.
    double cost = 0;

    auto operator<=>(const Score&) const = default;  // NOLINT(modernize-use-nullptr): it compares with 0.

    [[nodiscard]] Rank rank() const { return {missed, trucks}; }

    /// Whether it is better, and in cost by more than this share. By default, that is more than rounding.
    [[nodiscard]] bool beats(const Score& other, double share = 1e-12) const {
        return *this < Score{other.missed, other.trucks, other.cost * (1 - std::copysign(share, other.cost))};
    }
};

[[nodiscard]] Score score_of(const Problem& problem, const Plan& plan, Objective objective);

}  // namespace haulplan
