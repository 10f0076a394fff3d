#include "search/linked/snapshot.hpp"

namespace haulplan::search::linked {

Solution snapshot_of(const Routes& routes) {
    Solution snapshot{.score = {routes.unserved()}};
    snapshot.routes.reserve(routes.routes_in_use().size());
    for (const int route : routes.routes_in_use()) {
        Solution::Route& own = snapshot.routes.emplace_back(Solution::Route{routes.type_of(route)});
        double driving = routes[routes.start(route)].leg;
        for (int stop = routes[routes.start(route)].next; routes.is_stop(stop); stop = routes[stop].next) {
            own.activities.push_back(stop);
            driving += static_cast<double>(routes[stop].leg);
        }
        own.cost = routes.rent_of(route) + driving;
        snapshot.score.cost += own.cost;
    }
    for (int shipment = 0; std::ssize(snapshot.unassigned) < routes.unserved(); ++shipment) {
        if (!routes.served(shipment)) snapshot.unassigned.push_back(shipment);
    }
    return snapshot;
}

Routes routes_of(const Relaxation& instance, const std::vector<Solution::Route>& tours) {
    Routes routes(instance);
    std::vector<int> before_pickup(instance.shipments());
    for (int route = 0; route < static_cast<int>(tours.size()); ++route) {
        routes.retype(route, tours[route].truck);
        // In order of delivery, each shipment's delivery goes last, and its pickup behind the latest earlier
        // stop that is in place by then.
        const std::vector<int>& stops = tours[route].activities;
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

}  // namespace haulplan::search::linked
