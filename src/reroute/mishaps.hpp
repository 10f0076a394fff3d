#pragma once

#include "reroute/remainder.hpp"

namespace haulplan::rerouting {

/// Hires, places, delays and mends trucks. Those that stay broken are left to `change_work`.
void change_fleet(Remainder& rest, const Events& events);

/// The events with a new hub for each truck that gives its position.
[[nodiscard]] Events with_positions_as_hubs(const Problem& problem, Events events);

/// Leaves goods on board at their truck's start, where any truck may load them.
void unload(Remainder& rest, Shipment& shipment, const std::string& hub);

/// Adds the new hubs, and closes, reopens and alters roads.
void change_roads(Remainder& rest, const Events& events);

/// Breaks trucks, cancels, changes and adds shipments, and sets the price of a change. The problem is then
/// valid.
void change_work(Remainder& rest, const Problem& before, const Events& events);

}  // namespace haulplan::rerouting
