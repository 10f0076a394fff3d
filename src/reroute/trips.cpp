#include "reroute/trips.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/features.hpp"
#include "model/itinerary.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "text/wording.hpp"

namespace haulplan::rerouting {
namespace {

StopTimes times_at(const Stop& stop) {
    return stop.times.value();
}

/// A stop whose service has begun will be finished.
std::size_t due_by(const Route& route, double time) {
    if (route.stops.empty() || time <= times_at(route.stops.front()).arrival) return 0;
    return std::ranges::count_if(route.stops, [&](const Stop& stop) {
        return serves_shipment(stop) && (times_at(stop).start < time || times_at(stop).departure <= time);
    });
}

void follow_schedule(Trip& trip, double time) {
    const std::vector<Stop>& stops = trip.route.stops;
    trip.ready = time;
    if (stops.empty()) return;
    pass_stops(trip, due_by(trip.route, time));
    const double left = times_at(trip.started() ? trip.last() : stops.front()).departure;
    if (trip.started()) trip.ready = std::max(time, left);
    if (left < time) trip.left = left;
    for (std::size_t index = trip.passed; index < stops.size(); ++index) {
        if (stops[index].action != Action::rest || times_at(stops[index]).start >= time) continue;
        trip.rested = index + 1;
        trip.ready = std::max(time, times_at(stops[index]).departure);
    }
    if (stops.back().action == Action::end && times_at(stops.back()).arrival <= time && left < time) {
        trip.passed = stops.size();
        trip.left.reset();
    }
}

void follow_progress(const Problem& problem, const Events& events, std::vector<Trip>& trips, Repair& repair) {
    std::set<Unit> listed;
    for_each_event(events.progress.value().size(), [&](std::size_t index) {
        const auto& [named, stops_done] = events.progress.value()[index];
        const Unit unit = find_unit(problem, named, events, "progress", index);
        const std::string label = printable(unit_label(problem.trucks[unit.first], unit.second));
        if (!listed.insert(unit).second) refuse(events, "progress", index, label + " is listed twice");
        const auto trip = std::ranges::min_element(
            trips, {}, [&](const Trip& any) { return std::pair(any.unit != unit || any.is_past, any.day); });
        const bool has_route = trip != trips.end() && trip->unit == unit && !trip->is_past;
        const std::size_t stops = has_route ? std::ranges::count_if(trip->route.stops, serves_shipment) : 0;
        if (stops_done > stops) {
            refuse(events, "progress", index,
                   fmt::format("stops_done is {}, but the plan gives {} {}", stops_done, label,
                               counted(stops, "stop")));
        }
        if (stops_done > 0) pass_stops(*trip, stops_done);
    });
    for (Trip& trip : trips) {
        if (trip.is_past) continue;
        trip.ready = events.time;
        if (!events.time && trip.started() && has_times(problem))
            trip.ready = times_at(trip.last()).departure;
        if (listed.contains(trip.unit) || due_by(trip.route, events.time.value_or(0)) == 0) continue;
        repair.changes.push_back(
            {"note", unit_label(problem, trip.route) +
                         " is not under \"progress\", so it counts as having finished no stop"});
    }
}

}  // namespace

void pass_stops(Trip& trip, std::size_t count) {
    while (trip.stops_done < count) {
        const Stop& stop = trip.route.stops[trip.passed++];
        trip.stops_done += serves_shipment(stop) ? 1 : 0;
    }
    trip.rested = trip.passed;
}

std::size_t present_day(const Problem& problem, const Truck& truck, std::optional<double> time) {
    std::size_t day = 0;
    while (time && day + 1 < truck.days.size() &&
           on_day(problem, truck, day).shift.to + truck.max_overtime <= *time)
        ++day;
    return day;
}

std::vector<Trip> trips_of(const Problem& problem, std::vector<Route> routes, const Events& events,
                           Repair& repair) {
    const auto trucks = index_by_id(problem.trucks);
    std::vector<Trip> trips;
    trips.reserve(routes.size());
    for (Route& route : routes) {
        Trip& trip = trips.emplace_back(Trip{{trucks.at(route.truck), route.unit}, std::move(route)});
        const Truck& truck = problem.trucks[trip.unit.first];
        trip.day = find_day(problem.clock, truck, trip.route.day).value();
        trip.is_past = trip.day < present_day(problem, truck, events.time);
        if (trip.is_past) follow_schedule(trip, unlimited);
    }
    if (events.progress) {
        follow_progress(problem, events, trips, repair);
    } else if (events.time) {
        for (Trip& trip : trips) {
            if (!trip.is_past) follow_schedule(trip, *events.time);
        }
    }
    return trips;
}

}  // namespace haulplan::rerouting
