#pragma once

#include <string>
#include <vector>

#include "haulplan/check.hpp"
#include "model/itinerary.hpp"

namespace haulplan {

/// `check`, for a valid problem whose matrices are at hand. The checker finds no times itself. For a route
/// that states none, it asks the `scheduler`, and tests the answer like any stated times.
[[nodiscard]] Verdict check_plan(const Problem& problem, const Matrices& matrices, const Scheduler& scheduler,
                                 const Plan& plan);

/// The faults that keep a plan's routes from being driven, whatever figures and times it states and whichever
/// shipments it leaves out. This is all that a warm start has to get right.
[[nodiscard]] std::vector<std::string> route_faults(const Problem& problem, const Matrices& matrices,
                                                    const Scheduler& scheduler, Plan plan);

/// Whether the routes have faults, but only such as other roads can cause: in their figures, their times, or
/// the limits on those.
[[nodiscard]] bool is_out_of_date(const Problem& problem, const Matrices& matrices,
                                  const Scheduler& scheduler, const Plan& plan);

}  // namespace haulplan
