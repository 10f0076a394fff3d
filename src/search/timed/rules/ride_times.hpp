#pragma once

#include <algorithm>

#include "model/windows.hpp"
#include "search/timed/rules/timeline.hpp"

// A delivery starts within a limit of the end of its pickup. With one window at each stop and no breaks, two
// passes turn that into narrower windows, as in Gschwind and Drexl (2019).

namespace haulplan::search::timed::ride_times {

/// Notes the work before each node, and the rides in the order of their deliveries.
inline void list(const Instance& instance, const Route& route, Timeline& line) {
    const double pace = instance.classes()[route.truck].pace;
    line.rides.clear();
    double work = 0;
    for (int node = 1; node < route.slots(); ++node) {
        line.worked[node] = work += pace * route.times[node - 1];
        work += line.dwell[node];
        const int stop = route.activities[node];
        if (stop < 0 || is_pickup(stop) || (instance.activity(stop).rules & Activity::ride_limit) == 0)
            continue;
        int pickup = node - 1;
        while (route.activities[pickup] != (stop ^ 1)) --pickup;
        const double riding = line.worked[node] - line.worked[pickup] - line.dwell[pickup];
        line.rides.push_back({pickup, node, instance.request(shipment_of(stop)).max_ride - riding});
    }
}

/// Opens each pickup late enough, and closes each delivery soon enough. It fills in the route's `ride_slack`,
/// and gives the least of it.
inline double narrow(const Instance& instance, Route& route, Timeline& line) {
    list(instance, route, line);
    const int last = route.slots();
    const TruckClass& truck = instance.classes()[route.truck];
    double opening = truck.shift.from;
    for (int node = 1; node < last; ++node)
        line.opening[node] = opening = std::max(opening, line.open[node] - line.worked[node]);
    double closing =
        truck.shift.to - line.worked[last - 1] - line.dwell[last - 1] - truck.pace * route.times[last - 1];
    for (int node = last - 1; node > 0; --node)
        line.closing[node] = closing = std::min(closing, line.close[node] - line.worked[node]);

    std::fill_n(route.ride_slack.begin(), last, no_road);
    const double allowance =
        time_allowance(instance.origin() + line.worked[last - 1]) + leniency * line.worked[last - 1];
    double least = horizon;
    for (auto ride = line.rides.rbegin(); ride != line.rides.rend(); ++ride) {
        least = std::min(least, ride->slack);
        ride->slack += allowance;
        const double earliest = line.opening[ride->delivery] - ride->slack;
        line.open[ride->pickup] = std::max(line.open[ride->pickup], earliest + line.worked[ride->pickup]);
        for (int node = ride->pickup; node < ride->delivery; ++node) {
            line.opening[node] = std::max(line.opening[node], earliest);
            route.ride_slack[node] = std::min(route.ride_slack[node], static_cast<float>(ride->slack));
        }
    }
    std::ranges::sort(line.rides, {}, &Timeline::Ride::pickup);
    for (const auto& [pickup, delivery, slack] : line.rides) {
        const double latest = line.closing[pickup] + slack;
        line.close[delivery] = std::min(line.close[delivery], latest + line.worked[delivery]);
        for (int node = pickup + 1; node <= delivery; ++node)
            line.closing[node] = std::min(line.closing[node], latest);
    }
    return least;
}

}  // namespace haulplan::search::timed::ride_times
