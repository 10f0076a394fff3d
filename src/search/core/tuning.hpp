#pragma once

#include <algorithm>
#include <cstdint>

// The constants that both stores share. Each has more of its own.

namespace haulplan::search::tuning {

// Rounds. The first has this many steps for each shipment.
inline constexpr std::uint64_t first_round = 100;
inline constexpr std::uint64_t round_growth = 12;

/// The steps without a better plan after which the search ends.
[[nodiscard]] constexpr double patience(double shipments) {
    return shipments * (5000 + 60 * shipments * shipments);
}
/// They are spread over at least this many rounds, since a fresh start finds what a longer round would not.
inline constexpr std::uint64_t fruitless_rounds = 10;
/// How many times as long it goes on under a limit that the user chose. The smallest problems gain nothing.
[[nodiscard]] constexpr double extra_patience(double shipments) {
    return std::max(1.0, (shipments - 10) / 3);
}

/// A warm start that a round improves by more than this share is not worth sparing.
inline constexpr double warm_gain = 0.003;

/// Smaller problems keep their yard orders as pairs, which leaves out no plan. So do larger ones with no rule
/// but capacity, whose one long route suits the linked store.
inline constexpr int fewest_for_trips = 13;
inline constexpr int most_for_plain_trips = 2000;
/// A reload does its work in a fixed order, which leaves out more plans where that work has times.
inline constexpr int fewest_for_timed_trips = 60;

// Relaxed rounds are for plans with most stops on routes of this many, and few shipments that are no pair.
inline constexpr std::size_t long_route = 150;
inline constexpr double few_singles = 0.1;
/// The least share of a trial's legs that mending may keep.
inline constexpr double least_kept = 0.9;
/// The share of the budget for a trial, and then for a relaxation that needed mending or that needed none.
inline constexpr double trial_share = 0.03;
inline constexpr double mended_share = 0.8;
inline constexpr double unmended_share = 0.98;

}  // namespace haulplan::search::tuning
