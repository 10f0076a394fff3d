#pragma once

#include <optional>

#include "exact/core/tour_evaluator.hpp"
#include "exact/dp/route_table.hpp"

namespace haulplan::exact {

struct FoundRoute {
    /// No route that serves the subset costs less.
    double least = 0;
    /// Whether a higher limit could not raise that.
    bool settled = false;
    /// The cheapest that was found, if any.
    std::optional<Tour> tour{};
};

/// The cheapest route that serves the subset under all rules, if one costs less than `limit`. It is built
/// from its end, and the table tells what the part before can cost at best. Nothing if the allowance runs
/// out.
[[nodiscard]] std::optional<FoundRoute> find_route(const Model& model, int kind, const RouteTable& table,
                                                   Subset subset, double limit, TourEvaluator& evaluator,
                                                   Allowance& allowance);

}  // namespace haulplan::exact
