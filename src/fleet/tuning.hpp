#pragma once

#include <cstddef>

// The fleet search's constants. Costs and temperatures are in units of `cost_scale`.

namespace haulplan::fleet::tuning {

// Neighbours: how many, and what unavoidable waiting counts for beside travel time and lateness.
inline constexpr std::size_t near_stops = 100;
inline constexpr double wait_weight = 0.2;

// Ruin, in stops.
inline constexpr double mean_removed = 12;
inline constexpr double longest_string = 8;
/// A tour may give one more string for every so many stops.
inline constexpr int stops_per_string = 50;
/// The chance that a string spares a run in its middle.
inline constexpr double split = 0.2;
/// The chance to start at a shipment that is left out, and how many of those a step usually takes up.
inline constexpr double seed_left_out = 0.5;
inline constexpr double recalled = 8;
/// The chance to swap tails, and how many near stops are tried for it.
inline constexpr double tail_step = 0.1;
inline constexpr std::size_t tail_partners = 20;

/// The chance to clear a tour or change its truck.
[[nodiscard]] constexpr double fleet_step(double shipments) {
    return 0.03 + 2 / (5 + shipments);
}
/// The chance that a step leans one way, and that it puts shipments anywhere at all.
[[nodiscard]] constexpr double lean(double shipments) {
    return 0.1 + 3 / (5 + shipments);
}
[[nodiscard]] constexpr double lean_to_chance(double shipments) {
    return 15 / (25 + shipments * shipments);
}

// Recreate. Shipments go in by burden or else, by these chances, in one of five orders, or by opening time.
inline constexpr double burden_order = 0.7;
inline constexpr double random_order = 0.35;
inline constexpr double bulk_order = 0.1;
inline constexpr double far_order = 0.15;
inline constexpr double tight_order = 0.2;
inline constexpr double haul_order = 0.1;
/// The chance to overlook a slot.
inline constexpr double blink = 0.01;
/// A shipment tries the tours of this many neighbours of each stop, or all tours where there are few
/// shipments.
inline constexpr std::size_t near_tours = 10;
inline constexpr std::size_t full_scan_shipments = 60;

// Under intricate rules: places for the pickup that a scan keeps, slots that wait for appraisal, and
// appraisals in a row.
inline constexpr std::size_t most_boardings = 12;
inline constexpr std::size_t most_candidates = 300;
inline constexpr int most_appraisals = 24;

/// The fewest spells in a stint. The temperature changes, and threads compare plans, only between them.
inline constexpr double spells = 100;

// Squeezing. It gives up when the share of its stint without progress, times the shipments still out,
// passes 1.
inline constexpr double squeeze_share = 0.5;
inline constexpr double squeeze_heat = 0.5;
inline constexpr double squeeze_burden = 10;
inline constexpr double squeeze_growth = 0.1;
/// How much burdens fade when a tour has been saved.
inline constexpr double squeeze_fade = 0.7;

// Temperature: the first, the first for a good warm start, the last, and the last of the polish that follows.
inline constexpr double hot = 4;
inline constexpr double warm = 0.2;
inline constexpr double cold = 0.1;
inline constexpr double frozen = 0.01;
inline constexpr double polish_share = 0.04;
/// A warm start is reheated if a round improves it by this share, or has this many steps for each shipment.
inline constexpr double warm_gain = 0.003;
inline constexpr double ample_steps = 5000;

// Burdens while annealing, and how much they fade in so many steps with nothing left out.
inline constexpr double burden = 3;
inline constexpr double burden_growth = 0.05;
inline constexpr double calm_fade = 0.01;
inline constexpr int calm_steps = 100;

// The first generosity, and the share of the annealing after which it is gone. Up to `few_shipments`, only
// every other round has any.
inline constexpr double generosity = 0.3;
inline constexpr double generosity_end = 0.6;
inline constexpr int few_shipments = 12;

// A plan is split from this many shipments (more if trucks are tight), and this many tours for each thread.
inline constexpr int part_shipments = 150;
inline constexpr int tight_part_shipments = 1000;
inline constexpr std::size_t part_tours = 4;

/// A type of truck is compared with so many kinds at most, to find one that can stand in for it.
inline constexpr std::size_t kinds_compared = 1000;
/// The chance, for each thread, that the dearest copy is replaced after a spell.
inline constexpr double cull = 0.05;

// A head start is for plans with most stops on tours of this many, and windows on fewer than this share of
// shipments.
inline constexpr std::size_t long_tour = 150;
inline constexpr double few_windows = 0.1;
inline constexpr double trial_share = 0.05;
inline constexpr double head_start_share = 0.8;

}  // namespace haulplan::fleet::tuning
