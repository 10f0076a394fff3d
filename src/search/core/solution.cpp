#include "search/core/solution.hpp"

#include <algorithm>

namespace haulplan::search {

void Solution::append(const Solution& part) {
    routes.insert(routes.end(), part.routes.begin(), part.routes.end());
    unassigned.insert(unassigned.end(), part.unassigned.begin(), part.unassigned.end());
    score = {score.missed + part.score.missed, score.trucks + part.score.trucks,
             score.cost + part.score.cost};
}

std::size_t hired_trucks(const Instance& instance, const Solution& solution) {
    return std::ranges::count_if(solution.routes, [&](const Solution::Route& route) {
        return !instance.classes()[route.truck].mandatory;
    });
}

Solution solution_of(const Instance& instance, const std::vector<Itinerary>& itineraries) {
    const std::vector<std::size_t>& planned = instance.task().shipments;
    const std::vector<TruckClass>& classes = instance.classes();
    std::vector<bool> served(planned.size());
    Solution solution;
    for (const Itinerary& itinerary : itineraries) {
        const auto truck = std::ranges::find_if(classes, [&](const TruckClass& other) {
            return other.laden == itinerary.laden && std::ranges::count(other.types, itinerary.truck) > 0;
        });
        Solution::Route route{static_cast<int>(truck - classes.begin())};
        for (const Visit visit : itinerary.visits) {
            const auto shipment =
                static_cast<int>(std::ranges::lower_bound(planned, visit.shipment) - planned.begin());
            const int stop = visit.pickup ? pickup_of(shipment) : delivery_of(shipment);
            route.activities.push_back(instance.is_listed(stop) ? stop : reload);
            served[shipment] = true;
        }
        if (!route.activities.empty()) solution.routes.push_back(std::move(route));
    }
    for (int shipment = 0; shipment < instance.shipments(); ++shipment) {
        if (!served[shipment]) solution.unassigned.push_back(shipment);
    }
    return solution;
}

void list_visits(const Instance& instance, std::span<const int> activities, std::vector<Visit>& visits) {
    visits.clear();
    auto trip = activities.begin();
    for (auto here = activities.begin(); here != activities.end(); ++here) {
        if (*here != reload) {
            visits.push_back(instance.visit(*here));
            continue;
        }
        for (; trip != here; ++trip) {
            if (instance.activity(*trip).form == Form::to_yard) visits.push_back(instance.visit(*trip ^ 1));
        }
        ++trip;
        // The last to come off is loaded first.
        for (auto stop = std::find(trip, activities.end(), reload); stop-- != trip;) {
            if (instance.activity(*stop).form == Form::from_yard) visits.push_back(instance.visit(*stop ^ 1));
        }
    }
}

std::vector<Itinerary> itineraries_of(const Instance& instance, const Solution& solution) {
    std::vector<std::size_t> used(instance.classes().size());
    std::vector<Itinerary> itineraries;
    for (const Solution::Route& route : solution.routes) {
        const TruckClass& truck = instance.classes()[route.truck];
        itineraries.push_back({truck.units.at(used[route.truck]++), {}, truck.laden});
        list_visits(instance, route.activities, itineraries.back().visits);
    }
    return itineraries;
}

}  // namespace haulplan::search
