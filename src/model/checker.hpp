#pragma once

#include <string>
#include <vector>

#include "haulplan/check.hpp"

namespace haulplan {

/// The faults that keep a plan's routes from being driven, whatever figures it states and whichever
/// shipments it leaves out. This is all that a warm start has to get right.
[[nodiscard]] std::vector<std::string> route_faults(const Problem& problem, const HubMatrix& distances,
                                                    const Plan& plan);

}  // namespace haulplan
