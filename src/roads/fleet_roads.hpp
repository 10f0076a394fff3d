#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "haulplan/problem.hpp"
#include "roads/truck_roads.hpp"

namespace haulplan::roads {

/// How many of the unit make a kilometre.
[[nodiscard]] inline double per_kilometre(std::optional<DistanceUnit> unit) {
    return unit == DistanceUnit::miles ? 1 / 1.609344 : 1;
}

/// A problem's trucks, in groups that find the same roads and speeds.
struct FleetRoads {
    /// `network` is the problem's, and must outlive it.
    FleetRoads(const Network& network, const Problem& problem, Heed heed = Heed::all);

    /// The first is for the network's own profile.
    std::vector<TruckRoads> groups;
    /// By truck.
    std::vector<std::size_t> group_of;
};

}  // namespace haulplan::roads
