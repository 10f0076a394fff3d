#include "model/itinerary.hpp"

#include <algorithm>

#include "model/roster.hpp"
#include "model/rules.hpp"

namespace haulplan {

Action action_of(const Problem& problem, Visit visit) {
    if (visit.is_transfer()) return visit.pickup ? Action::collect : Action::drop;
    if (visit.pickup) return Action::pickup;
    return is_job(problem.shipments[visit.shipment]) ? Action::job : Action::delivery;
}

const std::string& hub_of(const Problem& problem, const Transfers& transfers, Visit visit) {
    if (visit.is_transfer()) return transfers.hubs()[visit.hub].id;
    return visit.pickup ? problem.shipments[visit.shipment].from : problem.shipments[visit.shipment].to;
}

void erase_visits(Itinerary& itinerary, std::size_t shipment) {
    for (auto index = std::ssize(itinerary.bounds); index-- > 0;) {
        if (itinerary.visits[index].shipment == shipment)
            itinerary.bounds.erase(itinerary.bounds.begin() + index);
    }
    std::erase_if(itinerary.visits, [&](Visit visit) { return visit.shipment == shipment; });
}

void bound_unloadings(const Route& route, Itinerary& itinerary) {
    if (std::ranges::none_of(itinerary.visits, &Visit::is_transfer)) return;
    std::unordered_set<std::string_view> collected;
    for (const Stop& stop : route.stops) {
        if (!serves_shipment(stop)) continue;
        if (stop.action == Action::collect) collected.insert(stop.shipment);
        const bool is_bound = stop.action == Action::drop ||
                              (stop.action == Action::delivery && collected.contains(stop.shipment));
        itinerary.bounds.push_back(is_bound && stop.times ? Window{0, stop.times->start} : Window{});
    }
}

std::vector<Itinerary> itineraries_of(const Problem& problem, const Plan& plan, bool with_empty) {
    const auto trucks = index_by_id(problem.trucks);
    const auto shipments = index_by_id(problem.shipments);
    const auto laden = laden_trucks(problem);
    const Transfers transfers(problem);
    std::vector<Itinerary> itineraries;
    for (const Route& route : plan.routes) {
        Itinerary itinerary{.truck = trucks.at(route.truck), .visits = {}, .breaks = stated_breaks(route)};
        const Truck& truck = problem.trucks[itinerary.truck];
        itinerary.day = find_day(problem.clock, truck, route.day).value();
        itinerary.unit = truck.days.empty() ? 0 : route.unit;
        itinerary.laden = route.unit == 1 && itinerary.day == 0 && laden.contains(route.truck);
        for (const Stop& stop : route.stops) {
            if (!serves_shipment(stop)) continue;
            itinerary.visits.push_back(
                {shipments.at(stop.shipment), loads_goods(stop.action),
                 is_transfer(stop.action) ? transfers.find(stop.hub).value() : Visit::own_hub});
        }
        bound_unloadings(route, itinerary);
        if (with_empty || !itinerary.visits.empty()) itineraries.push_back(std::move(itinerary));
    }
    return itineraries;
}

std::vector<std::size_t> stated_breaks(const Route& route) {
    std::vector<std::size_t> breaks;
    std::size_t visits = 0;
    for (const Stop& stop : route.stops) {
        visits += serves_shipment(stop) ? 1 : 0;
        if (stop.action == Action::rest) breaks.push_back(visits);
    }
    return breaks;
}

void add_mandatory_routes(const Problem& problem, std::vector<Itinerary>& itineraries) {
    std::vector<bool> driven(problem.trucks.size());
    for (const Itinerary& itinerary : itineraries) {
        if (itinerary.day == 0) driven[itinerary.truck] = true;
    }
    const auto laden = laden_trucks(problem);
    for (std::size_t index = 0; index < driven.size(); ++index) {
        const Truck& truck = problem.trucks[index];
        if (!driven[index] && must_drive(problem, truck))
            itineraries.push_back({index, {}, laden.contains(truck.id)});
    }
}

std::vector<std::string> whole_path(const Route& route) {
    std::vector<std::string> nodes;
    for (const Stop& stop : route.stops) {
        if (!stop.path.empty())
            nodes.insert(nodes.end(), stop.path.begin() + (nodes.empty() ? 0 : 1), stop.path.end());
    }
    return nodes;
}

}  // namespace haulplan
