#include "search/core/solution.hpp"

#include <algorithm>

#include "evaluate/plan_pricing.hpp"

namespace haulplan::search {

namespace {

/// For the trip with which these activities begin. The last to come off is loaded first.
void list_loads(const Instance& instance, std::span<const int> activities, std::vector<Visit>& visits) {
    for (auto stop = std::ranges::find(activities, reload); stop != activities.begin();) {
        if (instance.activity(*--stop).form == Form::from_yard) visits.push_back(instance.visit(*stop ^ 1));
    }
}

}  // namespace

void Solution::append(const Solution& part) {
    routes.insert(routes.end(), part.routes.begin(), part.routes.end());
    unassigned.insert(unassigned.end(), part.unassigned.begin(), part.unassigned.end());
    score = {score.missed + part.score.missed, score.trucks + part.score.trucks,
             score.cost + part.score.cost};
    shared += part.shared;
}

void Solution::add_shared_cost(const Instance& instance) {
    if (!instance.shares_leases() && instance.balance_price() == 0) return;
    std::vector<int> used(instance.class_count());
    double longest = 0;
    for (const Route& route : routes) {
        ++used[route.truck];
        longest = std::max(longest, route.duration);
    }
    score.cost -= shared;
    shared = idle_lease(instance, used) + instance.balance_price() * longest;
    score.cost += shared;
}

/// The classes of a type lie together, day by day.
double idle_lease(const Instance& instance, std::span<const int> used) {
    const std::vector<TruckClass>& classes = instance.classes();
    std::vector<bool> named;
    double total = 0;
    for (std::size_t first = 0, next = 0; instance.shares_leases() && first < classes.size(); first = next) {
        int units = 0;
        int today = 0;
        named.clear();
        for (; next < classes.size() && classes[next].duty->type == classes[first].duty->type; ++next) {
            const TruckClass& own = classes[next];
            today = used[next] + (next > first && classes[next - 1].duty == own.duty ? today : 0);
            units = std::max(units, today);
            total -= used[next] * own.duty->lease_share;
            if (own.unit == 0 || used[next] == 0) continue;
            named.resize(std::max<std::size_t>(named.size(), own.unit + 1));
            named[own.unit] = true;
        }
        total += classes[first].truck->lease * static_cast<double>(std::max<std::ptrdiff_t>(
                                                   units, std::count(named.begin(), named.end(), true)));
    }
    return total;
}

std::size_t hired_trucks(const Instance& instance, const Solution& solution) {
    return std::ranges::count_if(solution.routes, [&](const Solution::Route& route) {
        return !instance.classes()[route.truck].mandatory;
    });
}

Solution solution_of(const Instance& instance, const std::vector<Itinerary>& itineraries) {
    const std::vector<std::size_t>& planned = instance.task().shipments;
    const std::vector<TruckClass>& classes = instance.classes();
    const std::vector<std::int64_t> units = number_units(instance.task().problem, itineraries);
    std::vector<bool> served(planned.size());
    Solution solution;
    for (const Itinerary& itinerary : itineraries) {
        const auto truck = std::ranges::find_if(classes, [&](const TruckClass& other) {
            return other.laden == itinerary.laden && std::ranges::count(other.types, itinerary.truck) > 0 &&
                   other.duty->day == itinerary.day &&
                   (other.unit == 0 || other.unit == units[&itinerary - itineraries.data()]);
        });
        if (truck == classes.end()) continue;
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

void list_visits(const Instance& instance, int truck, std::span<const int> activities, Itinerary& itinerary,
                 std::vector<int>* ends) {
    const TruckClass& own = instance.classes()[truck];
    itinerary.truck = own.units.front();
    itinerary.laden = own.laden;
    itinerary.day = own.duty->day;
    itinerary.unit = own.unit;
    std::vector<Visit>& visits = itinerary.visits;
    visits.clear();
    if (ends != nullptr) ends->clear();
    auto trip = activities.begin();
    for (auto here = activities.begin(); here != activities.end(); ++here) {
        const auto before = std::ssize(visits);
        if (*here != reload) {
            visits.push_back(instance.visit(*here));
        } else {
            for (; trip != here; ++trip) {
                if (instance.activity(*trip).form == Form::to_yard)
                    visits.push_back(instance.visit(*trip ^ 1));
            }
            if (own.lifo) std::reverse(visits.begin() + before, visits.end());
            list_loads(instance, {++trip, activities.end()}, visits);
        }
        if (ends != nullptr) ends->push_back(static_cast<int>(visits.size()));
    }
}

std::vector<Itinerary> itineraries_of(const Instance& instance, const Solution& solution) {
    std::vector<std::size_t> used(instance.classes().size());
    std::vector<Itinerary> itineraries;
    for (const Solution::Route& route : solution.routes) {
        const TruckClass& truck = instance.classes()[route.truck];
        list_visits(instance, route.truck, route.activities, itineraries.emplace_back());
        itineraries.back().truck = truck.units.at(used[route.truck]++);
    }
    return itineraries;
}

}  // namespace haulplan::search
