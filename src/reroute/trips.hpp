#pragma once

#include "reroute/fleet.hpp"

namespace haulplan::rerouting {

/// How far a truck has come along its route.
struct Trip {
    Unit unit;
    /// With all its times.
    Route route;
    /// The route's stops, of any kind, up to the last finished pickup or delivery; or all, once it has ended.
    std::size_t passed = 0;
    /// The pickups and deliveries among them.
    std::size_t stops_done = 0;
    std::size_t breaks_taken = 0;
    /// When it is free to go on, where time matters.
    std::optional<double> ready{};
    /// When it left its last stop, if by the schedule it is on the road or waiting for its next.
    std::optional<double> left{};

    [[nodiscard]] bool started() const { return passed > 0; }
    [[nodiscard]] const Stop& last() const { return route.stops[passed - 1]; }
};

/// One for each of the routes, which must have all their times. Adds a note if `progress` leaves out trucks
/// that are due to have started.
[[nodiscard]] std::vector<Trip> trips_of(const Problem& problem, std::vector<Route> routes,
                                         const Events& events, Repair& repair);

}  // namespace haulplan::rerouting
