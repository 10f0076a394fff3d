#pragma once

#include <algorithm>

#include "model/windows.hpp"
#include "search/timed/rules/timeline.hpp"

// Service starts within a window, and the route lies within the shift.

namespace haulplan::search::timed::time_windows {

/// Gives each node its own window and service. A reload has none yet.
inline void lay_out(const Instance& instance, const Route& route, Timeline& line) {
    static constexpr Activity no_activity{.open = -horizon};
    line.reserve(route.size());
    const int last = route.slots();
    for (int node = 1; node < last; ++node) {
        const int stop = route.activities[node];
        const Activity& activity = stop >= 0 ? instance.activity(stop) : no_activity;
        line.open[node] = activity.open;
        line.close[node] = activity.close;
        line.dwell[node] = activity.service;
    }
    line.open[last] = -horizon;
    line.close[last] = instance.classes()[route.truck].shift.to;
    line.dwell[last] = 0;
}

/// Narrows the span of a stop's several windows to those that the route can use.
inline void drop_unusable(const Instance& instance, const Route& route, Timeline& line) {
    const TruckClass& truck = instance.classes()[route.truck];
    const double origin = instance.origin();
    // Single precision must not cost the route a window that it just makes.
    const double doubt = 2e-7 * truck.pace * route.time;
    const auto has_several = [&](int node) {
        const int stop = route.activities[node];
        return stop >= 0 && (instance.activity(stop).rules & Activity::several_windows) != 0;
    };
    double time = truck.shift.from;
    for (int node = 1; node < route.slots(); ++node) {
        time += truck.pace * route.times[node - 1];
        if (has_several(node)) {
            const double arrival = origin + time - doubt;
            const double start = earliest_in(instance.windows(route.activities[node]), arrival);
            if (start > arrival)
                line.open[node] = std::max(line.open[node], std::min(start - origin, 2 * horizon));
        }
        time = std::max(time, line.open[node]) + line.dwell[node];
    }
    time = truck.shift.to;
    for (int node = route.slots() - 1; node > 0; --node) {
        time -= truck.pace * route.times[node] + line.dwell[node];
        if (has_several(node)) {
            const double due = origin + time + doubt;
            const double start = std::max(latest_in(instance.windows(route.activities[node]), due), -horizon);
            if (start < due)
                line.close[node] =
                    std::min(line.close[node], start + time_allowance(std::abs(start)) - origin);
        }
        time = std::min(time, line.close[node]);
    }
}

/// One pass forwards and one backwards, which fill in the figures by slot and the totals.
template <bool delayed = false>
void propagate(const TruckClass& truck, const Route& route, Timeline& line) {
    const int last = route.slots();
    const double pace = truck.pace;
    double work = 0;
    double opening = truck.shift.from;
    double margin = horizon;
    for (int slot = 0; slot < last; ++slot) {
        line.worked[slot] = work;
        line.opening[slot] = opening;
        const double leg = pace * route.times[slot] + (delayed ? line.delay[slot] : 0);
        const double arrival = work + leg;
        opening = std::max(opening, line.open[slot + 1] - arrival);
        line.closing[slot] = line.close[slot + 1] - arrival;
        margin = std::min(margin, line.closing[slot] - opening);
        work += leg + line.dwell[slot + 1];
    }
    double closing = horizon;
    for (int slot = last; slot-- > 0;) line.closing[slot] = closing = std::min(closing, line.closing[slot]);
    line.work = work;
    line.free_start = opening;
    line.latest_start = truck.on_duty ? std::min(closing, truck.shift.from) : closing;
    line.margin = margin;
}

/// The first node whose window is missed, or `none` if only a break or a ride is at fault.
[[nodiscard]] inline int first_late(const TruckClass& truck, const Route& route, const Timeline& line) {
    double time = truck.shift.from;
    for (int node = 1; node < route.size(); ++node) {
        time = std::max(time + truck.pace * route.times[node - 1], line.open[node]);
        if (time > line.close[node]) return node;
        time += line.dwell[node];
    }
    return none;
}

}  // namespace haulplan::search::timed::time_windows
