#pragma once

#include <vector>

#include "search/linked/neighbours.hpp"
#include "system/random.hpp"

// Orders in which to place all shipments for a first plan.

namespace haulplan::search::linked {

/// Long hauls lay the routes that short ones can ride along.
[[nodiscard]] std::vector<int> longest_first(const Relaxation& instance, Random& random);

/// Each shipment starts near the end of the one before. Where hauls are short, this sets routes off in the
/// direction that the goods flow, which no later step could turn round.
[[nodiscard]] std::vector<int> chained(const Relaxation& instance, const Neighbours& neighbours);

}  // namespace haulplan::search::linked
