#pragma once

#include <algorithm>
#include <span>

#include "search/timed/route.hpp"

// What is on board never passes the truck's capacity, in any dimension.

namespace haulplan::search::timed::capacity {

/// Fills in the room on each leg, and says whether there is always enough. `ballast` is on board throughout.
/// Reloads are handled by masks, since branches on them would often be mispredicted.
[[nodiscard]] inline bool propagate(const Instance& instance, Route& route, std::span<const int> ballast) {
    const int* const stops = route.activities.data();
    const int slots = route.slots();
    const auto unless_reload = [&](int node) { return stops[node] == reload ? Units{0} : ~Units{0}; };
    bool fits = true;
    for (int dimension = 0; dimension < route.dimensions; ++dimension) {
        const LoadChange* const changes = instance.load_changes(dimension);
        Units* const room = route.room(dimension);
        Units spare = instance.classes()[route.truck].capacity[dimension];
        for (const int shipment : ballast) spare -= instance.load(shipment)[dimension];

        Units in_trip = 0;
        Units least = spare;
        for (int node = 0; node < slots; ++node) {
            spare -= changes[stops[node]].after;
            in_trip = (in_trip + changes[stops[node]].until_reload) & unless_reload(node);
            least = std::min(least, room[node] = spare - in_trip);
        }
        Units in_route = in_trip = 0;
        for (int node = instance.count_of(Form::pair) < instance.shipments() ? slots - 1 : 0; node > 0;
             --node) {
            in_route += changes[stops[node]].before;
            in_trip = (in_trip + changes[stops[node]].since_reload) & unless_reload(node);
            least = std::min(least, room[node - 1] -= in_route + in_trip);
        }
        route.least_spare[dimension] = least;
        fits = fits && least >= 0;
    }
    return fits;
}

}  // namespace haulplan::search::timed::capacity
