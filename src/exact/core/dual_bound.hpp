#pragma once

#include <vector>

#include "exact/core/model.hpp"

namespace haulplan::exact {

/// A bound in a form that holds whichever orders are served: the routes of a plan that has any cost at least
/// `base`, plus the price of each order that they serve.
struct DualBound {
    double base = 0;
    /// By order. A price is `unlimited` if no route can serve the order.
    std::vector<double> prices{};
    /// Each route costs this much more. `least_cost` leaves it out.
    double per_truck = 0;
};

/// How much of each order to serve, from 0 to 1, for the least sum of prices and penalties, when required
/// orders worth `missed` in all may be left out.
[[nodiscard]] std::vector<double> cheapest_service(const Model& model, const DualBound& dual, double missed);

/// No plan that misses at most this worth costs less.
[[nodiscard]] double least_cost(const Model& model, const DualBound& dual, double missed);

/// For a bound on the number of routes rather than on their cost. It is not rounded up.
[[nodiscard]] double fewest_trucks(const Model& model, const DualBound& trucks, double missed);

}  // namespace haulplan::exact
