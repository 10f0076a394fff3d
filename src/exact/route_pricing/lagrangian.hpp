#pragma once

#include <span>

#include "exact/route_pricing/priced_graph.hpp"

namespace haulplan::exact {

/// The bound for a branch's plans at any prices, given for each kind the least price of a route.
[[nodiscard]] double lagrangian_bound(const Network& network, const Scope& scope, const Branch& branch,
                                      const Prices& prices, std::span<const double> least_prices);

/// By task: a share of what its walk costs. They are a first guess at the prices.
[[nodiscard]] std::vector<double> shares_of_cost(const Network& network, std::span<const Walk> walks);

}  // namespace haulplan::exact
