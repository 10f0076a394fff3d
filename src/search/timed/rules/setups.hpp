#pragma once

#include "search/timed/rules/timeline.hpp"

// A stop takes its setup too, unless the truck's previous stop was at the same hub. That and its service may
// depend on the kind of truck.

namespace haulplan::search::timed::setups {

inline void add(const Instance& instance, const Route& route, Timeline& line) {
    for (int node = 1; node < route.slots(); ++node) {
        const int stop = route.activities[node];
        if (stop < 0) continue;
        const StopWork work = instance.has_kinds() ? instance.work(route.truck, stop)
                                                   : StopWork{line.dwell[node], instance.setup(stop)};
        line.dwell[node] = work.service + (route.hubs[node] != route.hubs[node - 1] ? work.setup : 0);
    }
}

}  // namespace haulplan::search::timed::setups
