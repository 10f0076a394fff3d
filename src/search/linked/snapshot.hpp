#pragma once

#include <vector>

#include "search/core/solution.hpp"
#include "search/linked/routes.hpp"

namespace haulplan::search::linked {

[[nodiscard]] Solution snapshot_of(const Routes& routes);

/// The same snapshot always gives the same routes, node for node.
[[nodiscard]] Routes routes_of(const Relaxation& instance, const std::vector<Solution::Route>& tours);

}  // namespace haulplan::search::linked
