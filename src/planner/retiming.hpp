#pragma once

#include <optional>

#include "haulplan/plan.hpp"

namespace haulplan {

/// For a plan that was made before its map, or the reading of maps, changed: the same stops with today's
/// figures and times, and warnings that say so. It has no bound. A route that can no longer keep its times is
/// as little late as it can be, and a shipment to which no road leads any more is unserved.
///
/// Nothing if the problem has no map, if the plan is up to date, or if it has a fault that no road explains.
[[nodiscard]] std::optional<Plan> retimed(const Problem& problem, const Matrices& matrices, const Plan& plan);

}  // namespace haulplan
