#pragma once

#include <algorithm>

#include "search/timed/route.hpp"

// A truck's rent is a step, over which small changes cannot climb. While the plan is hot, a truck whose shift
// is little used gets some of its rent back. Each shipment that leaves it then earns a little, until the
// truck is empty.

namespace haulplan::search::timed::rebate {

/// Fills in the rent of the route's idle share. The share is squared, so that work drifts to the fuller
/// routes.
inline void measure(const Instance& instance, Route& route) {
    const TruckClass& truck = instance.classes()[route.truck];
    const double span = std::min(truck.shift.to - truck.shift.from, truck.truck->max_duration);
    if (truck.rent <= 0 || span <= 0 || span >= horizon / 2) return;
    const double idle = std::max(0.0, 1 - route.work / span);
    route.idle_rent = truck.rent * idle * idle;
    route.idle_per_work = static_cast<float>(2 * truck.rent * idle / span);
}

}  // namespace haulplan::search::timed::rebate
