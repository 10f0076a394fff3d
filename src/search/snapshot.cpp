#include "search/snapshot.hpp"

#include <algorithm>
#include <unordered_map>

namespace haulplan::search {

Snapshot snapshot_of(const Routes& routes) {
    Snapshot snapshot{{}, {routes.score().unserved, 0}};
    snapshot.tours.reserve(routes.routes_in_use().size());
    for (const int route : routes.routes_in_use()) {
        Snapshot::Tour& tour = snapshot.tours.emplace_back(Snapshot::Tour{routes.type_of(route), {}});
        double driving = routes[routes.start(route)].leg;
        for (int stop = routes[routes.start(route)].next; routes.is_stop(stop); stop = routes[stop].next) {
            tour.stops.push_back(stop);
            driving += static_cast<double>(routes[stop].leg);
        }
        snapshot.score.cost += routes.rent_of(route) + driving;
    }
    return snapshot;
}

Routes routes_of(const Instance& instance, const std::vector<Snapshot::Tour>& tours) {
    Routes routes(instance);
    std::vector<int> before_pickup(instance.shipments());
    for (int route = 0; route < static_cast<int>(tours.size()); ++route) {
        routes.retype(route, tours[route].type);
        // In order of delivery, each shipment's delivery goes last, and its pickup behind the latest earlier
        // stop that is in place by then.
        const std::vector<int>& stops = tours[route].stops;
        for (std::size_t index = 0; index < stops.size(); ++index) {
            const int shipment = shipment_of(stops[index]);
            if (is_pickup(stops[index])) {
                before_pickup[shipment] = static_cast<int>(index) - 1;
                continue;
            }
            int earlier = before_pickup[shipment];
            while (earlier >= 0 && !routes.served(shipment_of(stops[earlier]))) --earlier;
            routes.insert(shipment,
                          {earlier >= 0 ? stops[earlier] : routes.start(route), routes.last_stop(route)});
        }
    }
    routes.commit();
    return routes;
}

std::vector<Snapshot::Tour> tours_of(const Instance& instance, const std::vector<Itinerary>& itineraries) {
    std::unordered_map<std::size_t, int> shipment_at;
    for (int shipment = 0; shipment < instance.shipments(); ++shipment) {
        shipment_at.emplace(instance.problem_index(shipment), shipment);
    }
    std::vector<Snapshot::Tour> tours;
    for (const Itinerary& itinerary : itineraries) {
        Snapshot::Tour& tour = tours.emplace_back(Snapshot::Tour{static_cast<int>(itinerary.truck), {}});
        for (const Visit visit : itinerary.visits) {
            const int shipment = shipment_at.at(visit.shipment);
            tour.stops.push_back(visit.pickup ? pickup_of(shipment) : delivery_of(shipment));
        }
    }
    return tours;
}

std::vector<Itinerary> itineraries_of(const Instance& instance, const Snapshot& snapshot) {
    std::vector<Itinerary> itineraries;
    for (const Snapshot::Tour& tour : snapshot.tours) {
        Itinerary& itinerary = itineraries.emplace_back(Itinerary{static_cast<std::size_t>(tour.type), {}});
        for (const int stop : tour.stops) {
            itinerary.visits.push_back({instance.problem_index(shipment_of(stop)), is_pickup(stop)});
        }
    }
    return itineraries;
}

}  // namespace haulplan::search
