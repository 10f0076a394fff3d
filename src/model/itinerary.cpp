#include "model/itinerary.hpp"

#include "model/roster.hpp"
#include "model/rules.hpp"

namespace haulplan {
Action action_of(const Shipment& shipment, bool pickup) {
    if (pickup) return Action::pickup;
    return is_job(shipment) ? Action::job : Action::delivery;
}

std::vector<Itinerary> itineraries_of(const Problem& problem, const Plan& plan, bool with_empty) {
    const auto trucks = index_by_id(problem.trucks);
    const auto shipments = index_by_id(problem.shipments);
    const auto laden = laden_trucks(problem);
    std::vector<Itinerary> itineraries;
    for (const Route& route : plan.routes) {
        Itinerary itinerary{.truck = trucks.at(route.truck), .visits = {}, .breaks = stated_breaks(route)};
        const Truck& truck = problem.trucks[itinerary.truck];
        itinerary.day = find_day(problem.clock, truck, route.day).value();
        itinerary.unit = truck.days.empty() ? 0 : route.unit;
        itinerary.laden = route.unit == 1 && itinerary.day == 0 && laden.contains(route.truck);
        for (const Stop& stop : route.stops) {
            if (serves_shipment(stop))
                itinerary.visits.push_back({shipments.at(stop.shipment), stop.action == Action::pickup});
        }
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
