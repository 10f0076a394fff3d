#include "model/itinerary.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>

namespace haulplan {
namespace {

template <class Items>
std::unordered_map<std::string_view, std::size_t> index_by_id(const Items& items) {
    std::unordered_map<std::string_view, std::size_t> index;
    for (const auto& item : items) index.emplace(item.id, index.size());
    return index;
}

/// Summed afresh at each stop, since a running sum of fractions does not come back to zero.
Amounts total_load(const std::vector<const Shipment*>& on_board, std::size_t dimensions) {
    Amounts total(dimensions);
    for (const Shipment* shipment : on_board) {
        for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
            total[dimension] += shipment->load[dimension];
        }
    }
    return total;
}

Route route_of(const Problem& problem, const HubMatrix& distances, const Itinerary& itinerary) {
    const Truck& truck = problem.trucks[itinerary.truck];
    Route route{.truck = truck.id};
    std::vector<const Shipment*> on_board;
    const auto add_stop = [&](Action action, const std::string& shipment, const std::string& hub) {
        if (!route.stops.empty()) route.distance += distances.between(route.stops.back().hub, hub);
        route.stops.push_back({action, shipment, hub, total_load(on_board, truck.capacity.size())});
    };

    if (problem.depot) add_stop(Action::start, "", *problem.depot);
    for (const Visit visit : itinerary.visits) {
        const Shipment& shipment = problem.shipments[visit.shipment];
        if (visit.pickup) {
            on_board.push_back(&shipment);
            add_stop(Action::pickup, shipment.id, shipment.from);
        } else {
            std::erase(on_board, &shipment);
            add_stop(Action::delivery, shipment.id, shipment.to);
        }
    }
    if (problem.depot) add_stop(Action::end, "", *problem.depot);
    route.cost = truck.rent + problem.cost_per_distance * route.distance;
    return route;
}

}  // namespace

std::vector<Itinerary> itineraries_of(const Problem& problem, const Plan& plan) {
    const auto trucks = index_by_id(problem.trucks);
    const auto shipments = index_by_id(problem.shipments);
    std::vector<Itinerary> itineraries;
    for (const Route& route : plan.routes) {
        Itinerary itinerary{trucks.at(route.truck), {}};
        for (const Stop& stop : route.stops) {
            if (stop.action != Action::pickup && stop.action != Action::delivery) continue;
            itinerary.visits.push_back({shipments.at(stop.shipment), stop.action == Action::pickup});
        }
        if (!itinerary.visits.empty()) itineraries.push_back(std::move(itinerary));
    }
    return itineraries;
}

Plan plan_of(const Problem& problem, const HubMatrix& distances, std::vector<Itinerary> itineraries) {
    std::ranges::sort(itineraries, {}, [](const Itinerary& itinerary) {
        return std::pair(itinerary.truck, itinerary.visits.front().shipment);
    });
    Plan plan{.dimensions = problem.dimensions};
    std::vector<std::int64_t> used(problem.trucks.size());
    for (const Itinerary& itinerary : itineraries) {
        Route& route = plan.routes.emplace_back(route_of(problem, distances, itinerary));
        route.unit = ++used[itinerary.truck];
        plan.cost += route.cost;
        plan.rent += problem.trucks[itinerary.truck].rent;
        plan.distance += route.distance;
    }
    return plan;
}

}  // namespace haulplan
