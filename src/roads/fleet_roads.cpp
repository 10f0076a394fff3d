#include "roads/fleet_roads.hpp"

#include <algorithm>

namespace haulplan::roads {

FleetRoads::FleetRoads(const Network& network, const Problem& problem, Heed heed) {
    const double scale = per_kilometre(problem.distance_unit);
    groups.emplace_back(network, std::nullopt, heed, scale);
    for (const Truck& truck : problem.trucks) {
        std::size_t& group = group_of.emplace_back(0);
        if (!truck.profile) continue;
        TruckRoads own(network, truck.profile, heed, scale);
        group = std::ranges::find_if(groups, [&](const TruckRoads& other) { return own.same_as(other); }) -
                groups.begin();
        if (group == groups.size()) groups.push_back(std::move(own));
    }
}

}  // namespace haulplan::roads
