#pragma once

#include <vector>

#include "exact/master.hpp"

namespace haulplan::exact {

/// Stretches of a route that the flows nearly follow, and that no truck of the kind can drive in time, within
/// a ride limit, or within its wear.
[[nodiscard]] std::vector<Ban> find_bans(const FlowModel& flow, const Flows& flows, Allowance& allowance);

}  // namespace haulplan::exact
