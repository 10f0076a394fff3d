#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "haulplan/network.hpp"

namespace haulplan::roads {

/// For each pair of a map's nodes between which the truck has no way: the limits, ferries and closed roads on
/// the way that has fewest of them. The text is empty where there is no such way either.
[[nodiscard]] std::vector<std::string> blockages(
    const Network& network, const TruckProfile& truck,
    const std::vector<std::pair<std::size_t, std::size_t>>& legs);

}  // namespace haulplan::roads
