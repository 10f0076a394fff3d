#pragma once

#include <vector>

#include "exact/state_flow/master.hpp"

namespace haulplan::exact {

/// Cuts that the flows miss by more than `violation`. They say that a way leads from a start to an order's
/// first site, and from its last site to the end, and that the order is on board on neither.
[[nodiscard]] std::vector<Cut> find_cuts(const FlowModel& flow, const Flows& flows, double violation,
                                         Allowance& allowance);

}  // namespace haulplan::exact
