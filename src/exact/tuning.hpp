#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <cstdlib>

// The constants of the bounds and the branching, set by experiment on generated problems. No value makes a bound
// invalid.

namespace haulplan::exact::tuning {

inline double env(const char* name, double value) { const char* text = std::getenv(name); return text ? std::atof(text) : value; }
#define KNOB(name, value) inline const double name = env(#name, value)
KNOB(verbose, 0);
KNOB(step0, 0.05); KNOB(step1, 0.002); KNOB(heat0, 0.1); KNOB(heat1, 0.004); KNOB(stride0, 0.1); KNOB(stride1, 1);
KNOB(momentum, 0.9); KNOB(calm, 0.1); KNOB(slope_memory, 0.01); KNOB(option_window, 4); KNOB(near_window, 0.3);
KNOB(whole_pass, 10); KNOB(fewest_steps, 60);
inline constexpr std::size_t most_near = 24;
inline double most_steps(int orders) { return std::min(100.0 * orders, 2e4); }
inline double step_length(double progress) { return step0 * std::pow(step1 / step0, progress); }
inline double temperature(double progress) { return heat0 * std::pow(heat1 / heat0, progress); }
inline double cargo_stride(double share) { return stride0 + stride1 * share; }

KNOB(arcs_per_second, 2e5); KNOB(root_time_per_arc, 2e-5); KNOB(flow_share, 1);
KNOB(sweeps, 3); KNOB(most_paths, 100); KNOB(primal, 1); KNOB(column_age, 15); KNOB(cut_age, 15);
KNOB(most_cuts, 30); KNOB(violation, 0.05); KNOB(node_violation, 0.2); KNOB(root_stall, 0.003); KNOB(node_stall, 0.03); KNOB(levels, 3);
KNOB(overlap, 0.8); KNOB(keepbasic, 1); KNOB(trials, 6); KNOB(trial_iterations, 40); KNOB(reliable, 1); KNOB(plunge, 0.3); KNOB(purge_growth, 1.3);

}  // namespace haulplan::exact::tuning
