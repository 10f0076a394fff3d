#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

// The constants of the bounds and the branching, set by experiment on generated problems. No value makes a
// bound invalid.

namespace haulplan::exact::tuning {

// The ascent of the load-flow bound. Lengths and temperatures are in units of a typical leg's cost, and
// progress goes from 0 to 1.

inline double most_steps(int orders) {
    return std::min(100.0 * orders, 2e4);
}
inline double step_length(double progress) {
    return 0.12 * std::pow(0.04, progress);
}
inline double temperature(double progress) {
    return 0.1 * std::pow(0.03, progress);
}
/// For a cargo that takes this share of the truck.
inline double cargo_stride(double share) {
    return 0.15 + share;
}
/// With time for fewer, it does not pay to follow the cargoes.
inline constexpr double fewest_steps = 60;
inline constexpr double momentum = 0.9;
/// Slopes that stay below this give shorter steps.
inline constexpr double calm = 0.05;
inline constexpr double slope_memory = 0.01;
/// One pass in this many looks at all legs. The others look at the few that came within a window of the best.
inline constexpr int whole_pass = 12;
inline constexpr double near_window = 0.15;
inline constexpr std::size_t most_near = 24;
/// In temperatures: a leg that is dearer than the best by more has no share in the slopes.
inline constexpr double option_window = 3.5;

// The ascent of the trip bound.

/// Loads are rounded to so many units of the largest truck, as time allows.
inline constexpr double most_load_units = 200;
inline constexpr double fewest_load_units = 8;
inline constexpr double trip_units_per_second = 3e8;
/// What the near legs of a door take, as a number of doors in a whole pass.
inline constexpr double trip_arc_work = 1500;
inline constexpr std::size_t near_doors = 8;
/// In a door's first multiplier, its near leg counts so much.
inline constexpr double near_guess = 0.5;
inline constexpr double haul_stride = 0.1;
inline constexpr double premium_stride = 10;
inline constexpr double trip_momentum = 0.6;
inline constexpr double trip_slope = 2;
inline double trip_step_length(double progress) {
    return 0.2 * std::pow(0.1, progress);
}
inline constexpr double most_trip_steps = 120;
/// In progress: the first pass over all legs, and the least from one to the next.
inline constexpr double first_whole_pass = 0.1;
inline constexpr double whole_pass_gap = 0.15;
inline constexpr double whole_pass_rarity = 2;

// Whether route pricing is worth a try, and the shares of the time for what comes before it.

/// With less time, column generation on so many tasks gets nowhere.
inline double pricing_seconds(double tasks) {
    return 0.45 * std::pow(tasks / 100, 2);
}
/// With more pairs on board in a good plan, they cannot all be tracked, or the state graph is too large.
inline constexpr double most_tracked_on_board = 4.5;
inline constexpr double most_states_on_board = 3.5;
/// Loose walks give way to reductions if their programme costs less than this share of the plan.
inline constexpr double weakest_walks = 0.72;
/// Stops on a route of a good plan: for tracking all pairs, and for loose ones.
inline constexpr double longest_tracked = 40;
inline constexpr double longest_walks = 60;
inline constexpr double trip_share = 0.1;
inline constexpr double load_flow_share = 0.15;
/// Trucks are counted first if their rent is more than this share of the cost.
inline constexpr double telling_rent = 0.2;
inline constexpr double counting_share = 0.15;

// Whether the state flow is worth a try.

inline constexpr double arcs_per_second = 2e5;
inline constexpr double root_time_per_arc = 2e-5;

// Reductions of the problem.

/// An order's worth to a selection grows with its share of a truck, which counts as this much more.
inline constexpr double least_bulk = 0.05;
inline constexpr double room_worth = 1;
inline constexpr double bulk_power = 1;
inline constexpr double first_reduced_arcs = 2e4;
inline constexpr double reduction_growth = 6;
inline constexpr double reduced_arcs_per_second = 1.5e5;
/// One is tried only if its plan costs this many times the bound so far.
inline constexpr double least_reduction_gain = 1.08;
/// It counts as solved within this share of the whole problem's gap.
inline constexpr double reduced_gap = 0.1;
inline constexpr double priced_reduction_share = 0.7;

// Pricing, and the size of the linear programme.

inline constexpr int sweeps = 3;
inline constexpr std::size_t most_paths = 250;
/// Solves without use, after which a line is dropped.
inline constexpr int column_age = 15;
inline constexpr int cut_age = 6;
inline constexpr int path_cut_age = 150;
inline constexpr double growth_before_tidying = 1.3;

// Cuts. Their rows are dense, so few and unlike ones do best.

inline constexpr std::size_t most_cuts = 30;
inline constexpr double most_overlap = 0.3;
inline constexpr double root_violation = 0.03;
inline constexpr double node_violation = 0.2;
/// Cutting ends when a round closes less than this share of the gap.
inline constexpr double root_stall = 0.002;
inline constexpr double node_stall = 0.08;

// Branching.

inline constexpr int trials = 6;
inline constexpr int trial_iterations = 50;
/// A child is visited at once if its bound is within this share of the gap from the least.
inline constexpr double plunge = 0.3;

}  // namespace haulplan::exact::tuning
