#pragma once

#include "reroute/remainder.hpp"

namespace haulplan::rerouting {

/// Keeps what the past has settled, as keys of the shipments that are left. The mates of a delivered shipment
/// are pinned to its truck, and goods that lie behind others come `after` them. Neither holds for a truck
/// that has broken down. `old` are the shipments before the reroute.
void keep_ties(Remainder& rest, const std::vector<Shipment>& old, const Events& events);

}  // namespace haulplan::rerouting
