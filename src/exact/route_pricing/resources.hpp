#pragma once

#include <algorithm>

#include "exact/route_pricing/network.hpp"
#include "model/windows.hpp"

// How a walk's resources change along a step.

namespace haulplan::exact {

/// When a walk can be done at its last node. By starting later, it can be done at any time up to `free_until`
/// for the same cost. After that it pays for waiting.
struct WalkClock {
    double time = 0;
    double free_until = unlimited;

    /// With service to start by `last_start`. It gives what waiting and lateness cost, or `unlimited` if the
    /// walk comes too late.
    double advance(const Graph& graph, const Step& step, const Stop& stop, double last_start, double wage) {
        double start = std::max(time + step.travel, stop.open);
        if (!stop.windows.empty()) start = std::max(start, earliest_in(stop.windows, start - graph.slack));
        if (start > last_start || start == unlimited) return unlimited;
        const double free_start = std::min(free_until + step.travel, last_start);
        time = start + step.dwell;
        free_until = std::max(start, free_start) + step.dwell;
        return wage * std::max(start - free_start, 0.0) +
               stop.late_price * std::max(start - stop.due - graph.slack, 0.0);
    }
};

/// Outbound goods add to the load all along the trip so far, and inbound ones from here on.
inline void advance(Lanes& lanes, const Step& step, const Stop& stop, bool at_yard) {
    for (std::size_t lane = 0; lane < stop.outbound.size(); ++lane) {
        float& inbound = lanes[first_inbound + lane];
        float& peak = lanes[first_peak + lane];
        inbound = at_yard ? 0 : inbound + stop.inbound[lane];
        peak = at_yard ? 0 : std::max(peak + stop.outbound[lane], inbound);
    }
    lanes[route_limit] += step.route_limit;
    lanes[trips] += step.sets_out ? 1 : 0;
}

[[nodiscard]] inline bool all_within(const Lanes& lanes, const Lanes& limits) {
    unsigned over = 0;
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) over |= lanes[lane] > limits[lane] ? 1 : 0;
    return over == 0;
}

/// What is left of the ride limit of an order on board. Its pickup can be put off as far as the walk so far
/// allows, so for a truck that leaves at some time, delivery must start by the earlier of `due` and that time
/// plus `room` (Gschwind and Irnich, 2015).
struct Ride {
    double due = unlimited;
    double room = unlimited;
};

}  // namespace haulplan::exact
