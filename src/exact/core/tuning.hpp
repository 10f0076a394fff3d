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
/// For a cargo that takes this share of the largest truck.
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

// Whether branching is worth a try.

inline constexpr double arcs_per_second = 2e5;
inline constexpr double root_time_per_arc = 2e-5;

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
