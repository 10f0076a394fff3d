#pragma once

#include "model/itinerary.hpp"
#include "paper/paths/candidates.hpp"

namespace haulplan::paths {

/// Routes that take each shipment along its path. Each leg's loads are packed into truckloads, and again and
/// again the truck that is nearest takes one whose goods have all arrived, so no trucks wait for one another
/// in a circle. A shipment that no other truck can take on goes directly instead. There are no routes if
/// roads are missing.
[[nodiscard]] std::vector<Itinerary> dispatch(const Layout& layout, const Candidates& candidates,
                                              std::vector<Candidates::Path> paths);

}  // namespace haulplan::paths
