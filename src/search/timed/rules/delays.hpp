#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "evaluate/calls.hpp"
#include "search/timed/rules/timeline.hpp"

// Traffic and rests make legs longer by amounts that depend on when they are driven. The evaluator finds the
// times, and the timeline takes each leg's delay from them as if it were fixed. That prices a small change
// well.

namespace haulplan::search::timed::delays {

/// Whether the driver might have to rest, on a route of at least this duration.
[[nodiscard]] inline bool may_rest(const TruckClass& truck, const Route& route, double duration) {
    return std::ranges::any_of(truck.truck->rests, [&](const Rest& rest) {
        return (rest.driven + truck.pace * route.time) * (1 + leniency) > rest.after_driving ||
               (rest.after_duty != unlimited && (rest.since || duration * (1 + leniency) > rest.after_duty));
    });
}

/// Fills in the delays and the route's slowdowns, and when each node `starts`. `ends` are from `list_visits`.
inline void follow(const Instance& instance, const Times& times, std::span<const int> ends, Route& route,
                   Timeline& line, std::vector<double>& starts) {
    const double pace = instance.classes()[route.truck].pace;
    std::fill_n(line.delay.begin(), route.slots(), 0);
    std::fill_n(route.slowdowns.begin(), route.slots(), 1);
    starts.assign(route.size(), -horizon);
    int node = 0;
    double left = times.events.front().end;
    double driving = 0;
    double pauses = 0;
    for (const Times::Event& event : std::span(times.events).subspan(1)) {
        driving += event.arrival - std::exchange(left, event.end);
        pauses += event.is_pause ? event.end - event.start : 0;
        if (event.is_pause) continue;
        const int before = node;
        while (node == 0 || (node < route.slots() && std::cmp_less(ends[node - 1], event.call))) ++node;
        // A reload with no work has no call, so the leg may be that to it or that from it.
        int slot = node - 1;
        while (slot > before && route.times[slot] == 0) --slot;
        if (node != before) {
            const double ground = pace * route.times[slot];
            const TrafficProfile& traffic = instance.traffic();
            route.slowdowns[slot] = static_cast<float>(
                ground > 1e-6 ? driving / ground : traffic.slowdown(traffic.period_at(event.start)));
            line.delay[slot] = driving - ground;
            starts[node] = event.start - instance.origin();
        }
        line.delay[slot] += std::exchange(pauses, 0);
        driving = 0;
    }
}

}  // namespace haulplan::search::timed::delays
