#include "model/itinerary.hpp"

#include <string_view>
#include <unordered_map>

#include "model/rules.hpp"

namespace haulplan {
namespace {

template <class Items>
std::unordered_map<std::string_view, std::size_t> index_by_id(const Items& items) {
    std::unordered_map<std::string_view, std::size_t> index;
    for (const auto& item : items) index.emplace(item.id, index.size());
    return index;
}

}  // namespace

Action action_of(const Shipment& shipment, bool pickup) {
    if (pickup) return Action::pickup;
    return is_job(shipment) ? Action::job : Action::delivery;
}

std::vector<Itinerary> itineraries_of(const Problem& problem, const Plan& plan) {
    const auto trucks = index_by_id(problem.trucks);
    const auto shipments = index_by_id(problem.shipments);
    const auto laden = laden_trucks(problem);
    std::vector<Itinerary> itineraries;
    for (const Route& route : plan.routes) {
        Itinerary itinerary{trucks.at(route.truck), {}, route.unit == 1 && laden.contains(route.truck)};
        for (const Stop& stop : route.stops) {
            if (serves_shipment(stop))
                itinerary.visits.push_back({shipments.at(stop.shipment), stop.action == Action::pickup});
        }
        if (!itinerary.visits.empty()) itineraries.push_back(std::move(itinerary));
    }
    return itineraries;
}

}  // namespace haulplan
