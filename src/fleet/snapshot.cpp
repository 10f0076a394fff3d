#include "fleet/snapshot.hpp"

#include <algorithm>

namespace haulplan::fleet {

Snapshot snapshot_of(const Instance& instance, const std::vector<Itinerary>& itineraries) {
    const std::vector<std::size_t>& planned = instance.task().shipments;
    const std::vector<Kind>& kinds = instance.kinds();
    std::vector<bool> served(planned.size());
    Snapshot plan;
    for (const Itinerary& itinerary : itineraries) {
        const auto kind = std::ranges::find_if(kinds, [&](const Kind& other) {
            return other.laden == itinerary.laden && std::ranges::count(other.types, itinerary.truck) > 0;
        });
        Snapshot::Route& route =
            plan.routes.emplace_back(Snapshot::Route{static_cast<int>(kind - kinds.begin()), {}});
        for (const Visit visit : itinerary.visits) {
            const auto shipment =
                static_cast<int>(std::ranges::lower_bound(planned, visit.shipment) - planned.begin());
            route.stops.push_back(visit.pickup ? pickup_of(shipment) : delivery_of(shipment));
            served[shipment] = true;
        }
    }
    for (int shipment = 0; shipment < instance.shipments(); ++shipment) {
        if (!served[shipment]) plan.unserved.push_back(shipment);
    }
    return plan;
}

std::vector<Itinerary> itineraries_of(const Instance& instance, const Snapshot& plan) {
    std::vector<std::size_t> used(instance.kinds().size());
    std::vector<Itinerary> itineraries;
    for (const Snapshot::Route& route : plan.routes) {
        const Kind& kind = instance.kinds()[route.kind];
        Itinerary& itinerary =
            itineraries.emplace_back(Itinerary{kind.units.at(used[route.kind]++), {}, kind.laden});
        for (const int stop : route.stops) itinerary.visits.push_back(instance.visit(stop));
    }
    return itineraries;
}

}  // namespace haulplan::fleet
