#pragma once

#include <optional>
#include <vector>

#include "exact/core/incumbent.hpp"
#include "exact/dp/route_table.hpp"

namespace haulplan::exact {

struct Partition {
    struct Route {
        int kind;
        Subset orders;
        /// See `Itinerary::unit`.
        std::int64_t unit;
    };

    /// With the leases, and without the price of the longest route.
    Score score{};
    std::vector<Route> routes{};
};

/// The best way to share out the orders among the trucks, given what each kind would pay for each subset.
/// Nothing if the allowance runs out.
[[nodiscard]] std::optional<Partition> best_partition(const Model& model,
                                                      const std::vector<std::vector<double>>& costs,
                                                      Allowance& allowance);

}  // namespace haulplan::exact
