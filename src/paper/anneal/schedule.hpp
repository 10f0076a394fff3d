#pragma once

#include <vector>

#include "paper/anneal/batch.hpp"

namespace haulplan::anneal {

/// The stage after a share of a read, from 0 to 1. The problem's energy gains weight while the transverse
/// field falls. One replica has no field: that is plain simulated annealing.
[[nodiscard]] Stage stage_at(double progress, Schedule schedule, unsigned replicas);

/// A temperature that is given takes the other along, so that a read never warms up.
[[nodiscard]] Schedule with_options(Schedule measured, const AnnealOptions& options);

/// The value below which this share of the positive values lies, or 1 if there are none.
[[nodiscard]] double quantile(std::vector<double> values, double share);

}  // namespace haulplan::anneal
