#pragma once

#include "search/timed/rules/timeline.hpp"

// A stop takes its setup too, unless the truck's previous stop was at the same hub.

namespace haulplan::search::timed::setups {

inline void add(const Instance& instance, const Route& route, Timeline& line) {
    for (int node = 1; node < route.slots(); ++node) {
        const int stop = route.activities[node];
        if (stop >= 0 && route.hubs[node] != route.hubs[node - 1]) line.dwell[node] += instance.setup(stop);
    }
}

}  // namespace haulplan::search::timed::setups
