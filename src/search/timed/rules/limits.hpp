#pragma once

#include <algorithm>

#include "model/windows.hpp"
#include "search/core/instance.hpp"

// A truck's limits on its route's distance, driving time and duration.

namespace haulplan::search::timed::limits {

struct Totals {
    /// In the class's two tables.
    double length = 0;
    double time = 0;
    double duration = 0;
};

/// Whether legs have prices in place of their lengths, so that only the evaluator can test the distance.
[[nodiscard]] inline bool hides_distance(const TruckClass& truck) {
    return truck.matrices->prices && truck.truck->max_distance != unlimited;
}

/// The most that a route of the class may have.
[[nodiscard]] inline Totals of(const Instance& instance, const TruckClass& truck) {
    const Truck& own = *truck.truck;
    Totals most{own.max_distance, own.max_driving_time / truck.pace,
                own.max_duration + time_allowance(instance.origin() + own.max_duration)};
    if (hides_distance(truck)) most.length = unlimited;
    return most;
}

/// Whether the totals, changed by this share of themselves, keep the limits.
[[nodiscard]] inline bool kept(const Totals& totals, const Totals& most, double share) {
    return totals.length * (1 + share) <= most.length && totals.time * (1 + share) <= most.time &&
           totals.duration * (1 + share) <= most.duration;
}

}  // namespace haulplan::search::timed::limits
