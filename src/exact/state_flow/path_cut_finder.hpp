#pragma once

#include <vector>

#include "exact/state_flow/master.hpp"

namespace haulplan::exact {

/// Stretches of a route that the flows nearly follow, and that no truck of the kind can drive in time, within
/// a ride limit, or within its resource.
[[nodiscard]] std::vector<PathCut> find_path_cuts(const FlowModel& flow, const Flows& flows,
                                                  Allowance& allowance);

}  // namespace haulplan::exact
