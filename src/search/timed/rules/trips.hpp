#pragma once

#include <algorithm>
#include <utility>

#include "search/timed/rules/timeline.hpp"

// Orders from and to the yard are loaded at the reload before them, or unloaded at the one after. A truck may
// have a limit on its trips, and need time between them.

namespace haulplan::search::timed::trips {

[[nodiscard]] inline bool starts_at_yard(const Instance& instance, int truck) {
    return instance.classes()[truck].start == instance.yard();
}

[[nodiscard]] inline bool ends_at_yard(const Instance& instance, int truck) {
    return instance.classes()[truck].end == instance.yard();
}

/// The position of a reload that has no work, and is not one of those that every route has; or `none`. Of two
/// in a row, one is always idle. It lists the reloads up to there.
[[nodiscard]] inline int idle_reload(const Instance& instance, Route& route) {
    const int last = route.slots();
    const int opening = starts_at_yard(instance, route.truck) ? 1 : none;
    const int closing = ends_at_yard(instance, route.truck) ? last - 1 : none;
    const auto bit = [](Form form) { return 1U << static_cast<unsigned>(form); };
    route.reloads.clear();
    int previous = none;
    bool previous_unloads = false;
    unsigned forms = 0;
    for (int node = 1; node <= last; ++node) {
        if (const int stop = route.activities[node]; stop >= 0) {
            forms |= bit(instance.activity(stop).form);
            continue;
        }
        if (previous != none && previous != opening && previous != closing) {
            const bool is_doubled = previous + 1 == node && node != last;
            if (is_doubled || (!previous_unloads && (forms & bit(Form::from_yard)) == 0)) return previous;
        }
        if (previous == 1 && opening == 1 && node == 2 && node != closing && node != last) return node;
        if (node != last) route.reloads.push_back(node);
        previous = node;
        previous_unloads = (forms & bit(Form::to_yard)) != 0;
        forms = 0;
    }
    return none;
}

/// Takes out idle reloads, and lists the others.
inline void tidy(const Instance& instance, Route& route) {
    for (int idle = idle_reload(instance, route); idle != none; idle = idle_reload(instance, route))
        route.erase(idle);
}

/// Gives each reload the service and the window of its work. That work is done in one go, when all of it may
/// start.
inline void add_handling(const Instance& instance, const Route& route, Timeline& line) {
    struct Handling {
        double open = -horizon;
        double done_by = horizon;
        double service = 0;
    };
    const auto handling = [&](int node, int step, Form form) {
        Handling all;
        for (node += step; route.activities[node] >= 0; node += step) {
            const Activity& at_yard = instance.activity(route.activities[node] ^ 1);
            if (at_yard.form != form) continue;
            all = {std::max(all.open, at_yard.open), std::min(all.done_by, at_yard.close + at_yard.service),
                   all.service + at_yard.service};
        }
        return all;
    };
    const bool collects = instance.count_of(Form::to_yard) > 0;
    for (const int node : route.reloads) {
        const Handling off = collects ? handling(node, -1, Form::to_yard) : Handling{};
        const Handling on = handling(node, 1, Form::from_yard);
        line.dwell[node] = off.service + on.service;
        line.open[node] = std::max(off.open, on.open - off.service);
        line.close[node] = std::min(off.done_by - off.service, on.done_by - line.dwell[node]);
    }
}

[[nodiscard]] inline bool sets_out(const TruckClass& truck, const Route& route, int slot) {
    return route.hubs[slot] == truck.base && route.hubs[slot + 1] != truck.base;
}

/// A route with an open end does not leave for it.
[[nodiscard]] inline int last_leg(const Instance& instance, const Route& route) {
    return route.slots() - (route.hubs[route.slots()] == std::ssize(instance.sites().rows) ? 2 : 1);
}

/// Its departures from the truck's base, for a class that has one.
[[nodiscard]] inline int count(const Instance& instance, const Route& route) {
    int trips = 0;
    for (int slot = last_leg(instance, route); slot >= 0; --slot)
        trips += sets_out(instance.classes()[route.truck], route, slot) ? 1 : 0;
    return trips;
}

/// Lengthens the last stop before each trip but the first. It gives the time that it has added.
inline double add_reload_times(const Instance& instance, const Route& route, Timeline& line) {
    const TruckClass& truck = instance.classes()[route.truck];
    bool has_been_out = truck.truck->base.has_value();
    double added = 0;
    for (int slot = 0; slot <= last_leg(instance, route); ++slot) {
        if (!sets_out(truck, route, slot) || !std::exchange(has_been_out, true) || slot == 0) continue;
        line.dwell[slot] += truck.truck->reload_time;
        added += truck.truck->reload_time;
    }
    return added;
}

}  // namespace haulplan::search::timed::trips
