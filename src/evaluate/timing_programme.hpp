#pragma once

#include <optional>
#include <span>
#include <vector>

#include "evaluate/calls.hpp"
#include "evaluate/relays.hpp"

namespace haulplan {

/// Binds the times of two routes: the second visit starts no earlier than the first and the `lag`. That is a
/// hand-over or, from a delivery back to its pickup, a ride limit.
struct Coupling {
    Place first;
    Place second;
    double lag = 0;
};

/// A route with one window for each call, and no pauses or traffic. All times that keep its rules keep these.
struct Outline {
    struct Point {
        /// From the start of the call before.
        double gap = 0;
        Window window{};
        /// See `Call`.
        double due = unlimited;
        double late_price = 0;
        /// From the start of the call `pickup`.
        double most_since_pickup = unlimited;
        std::size_t pickup = 0;
    };

    Outline(std::span<const Call> calls, const Truck& truck);

    std::vector<Point> points;
    double max_duration;
    double wage;
    /// With the breaks that are owed in any case.
    double least_duration = 0;
};

struct CoupledTimes {
    /// Of wages, lateness, overtime and the longest route.
    double cost = 0;
    /// By route and call.
    std::vector<std::vector<double>> starts{};
};

/// The cheapest times of coupled outlines, by a linear programme. With `early`, the earliest of those, at a
/// cost that is no longer a bound. Nothing if the solver finds none.
[[nodiscard]] std::optional<CoupledTimes> cheapest_times(std::span<const Outline> outlines,
                                                         std::span<const Coupling> couplings,
                                                         double balance_price, bool early);

/// The earliest, by longest paths, with no cost. Nothing if, and only if, there are no times at all.
[[nodiscard]] std::optional<CoupledTimes> earliest_times(std::span<const Outline> outlines,
                                                         std::span<const Coupling> couplings);

}  // namespace haulplan
