#pragma once

#include "reroute/fleet.hpp"

namespace haulplan::rerouting {

/// How far a truck has come along its route.
struct Trip {
    Unit unit;
    /// With all its times.
    Route route;
    /// An index into its truck's days.
    std::size_t day = 0;
    /// Whether that day is over.
    bool is_past = false;
    /// The route's stops, of any kind, up to the last finished pickup or delivery; or all, once it has ended.
    std::size_t passed = 0;
    /// The pickups and deliveries among them.
    std::size_t stops_done = 0;
    /// The breaks among so many of its stops have been taken.
    std::size_t rested = 0;
    /// When it is free to go on, where time matters.
    std::optional<double> ready{};
    /// When it left its last stop, if by the schedule it is on the road or waiting for its next.
    std::optional<double> left{};
    /// Where the events say so, in place of `rested`.
    std::optional<std::size_t> breaks_done{};

    [[nodiscard]] bool started() const { return passed > 0; }
    [[nodiscard]] const Stop& last() const { return route.stops[passed - 1]; }
};

/// Until so many are done.
void pass_stops(Trip& trip, std::size_t count);

/// The first of the truck's days that is not over by this time; or its last.
[[nodiscard]] std::size_t present_day(const Problem& problem, const Truck& truck, std::optional<double> time);

/// One for each of the routes, which must have all their times. Adds a note for each truck that `progress`
/// leaves out, and that is due to have started.
[[nodiscard]] std::vector<Trip> trips_of(const Problem& problem, std::vector<Route> routes,
                                         const Events& events, Repair& repair);

}  // namespace haulplan::rerouting
