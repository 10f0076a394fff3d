#pragma once

#include <cmath>
#include <cstddef>

// The constants of route pricing. No value makes a bound invalid.

namespace haulplan::exact::tuning {

// Labelling.

inline constexpr std::size_t exact_buckets = 1024;
inline constexpr std::size_t rationed_buckets = 64;
inline constexpr std::size_t load_classes = 48;
/// A walk with more nodes than this seems to go round for ever.
inline int deepest(int nodes) {
    return 3 * nodes + 10;
}
/// Beside a walk's shortest cycle, those of so many nodes are forbidden.
inline constexpr std::size_t short_cycle = 6;

// Completion bounds.

/// For a task's shortest step.
inline constexpr double ticks_per_step = 4;
inline constexpr double most_ticks = 5000;
inline constexpr int most_load_classes = 32;

// The walks that one labelling gives.

inline constexpr std::size_t walks_looked_at = 4000;
inline constexpr std::size_t most_walks = 60;
inline constexpr int walks_per_node = 4;
/// So many of a walk's nodes must be on fewer walks than that.
inline constexpr double fresh_share = 0.3;

/// A walk that the detail comes to forbid is mended if its reduced cost is below so many tasks' mean price.
inline constexpr double mended_walks = 0.2;
inline int kept_walks(int tasks) {
    return 200 + 3 * tasks;
}

// Stabilisation. Radii are in units of a task's mean price, and tolerances in those of a plan's cost.

inline constexpr int stages = 6;
/// Where the box starts after a change to the programme, and from prices that were guessed well.
inline constexpr int restart_stage = 3;
inline constexpr int guessed_stage = 2;
inline double box_radius(int stage) {
    return 0.3 * std::pow(0.6, stage);
}
inline double box_stiffness(int stage) {
    return 0.5 * std::pow(0.5, stage);
}
inline double box_tolerance(int stage) {
    return 0.1 * std::pow(0.45, stage);
}
/// Pricing ends when it could add no more than this share of the gap.
inline constexpr double pricing_tolerance = 0.1;
/// Or of this share of a plan's cost, if the gap is wider.
inline constexpr double widest_gap = 0.03;

// Sharing out the time.

/// What an effort of labelling found is expected to shrink by this factor with each round.
inline constexpr double slack_fading = 0.9;
/// The longest labelling that is used just to find walks.
inline constexpr double affordable = 0.03;
/// When to try for a first bound, and how long that may take. If it is not enough, the method is out of
/// reach.
inline constexpr double first_bound = 0.1;
inline constexpr double probe_share = 0.08;
/// For bounds on the way, which must promise to close this share of the gap.
inline constexpr double securing_share = 0.15;
inline constexpr double worth_securing = 0.1;
/// Times the bound that is needed.
inline constexpr double ample_bound = 1.2;
inline constexpr double extra_discount = 1.3;

// Subset-row cuts.

inline constexpr double subset_row_violation = 0.1;
inline constexpr int subset_rows_per_task = 2;
inline constexpr std::size_t subset_rows_per_round = 16;

// Refining and branching.

/// Refining and cutting end when a round closes less than this share of the gap.
inline constexpr double refining_stall = 0.02;
/// Where pairs are loose, more of them are tracked once a round closes less than this.
inline constexpr double loose_stall = 0.15;
/// At first this share of all orders, and then so many more for each that is tracked.
inline constexpr double first_tracked = 0.12;
inline constexpr double tracking_growth = 0.6;
/// The number of trucks is branched on at once if the rent of its fractions is this share of the gap.
inline constexpr double telling_fraction = 0.3;
/// A node gives way when it is ahead of the others by this share of their gap.
inline constexpr double node_lead = 0.1;

}  // namespace haulplan::exact::tuning
