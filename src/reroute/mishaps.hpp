#pragma once

#include "reroute/remainder.hpp"

namespace haulplan::rerouting {

/// Adds the new hubs, and closes, reopens and alters roads.
void change_roads(Remainder& rest, const Events& events);

/// Breaks trucks, cancels and adds shipments, and sets the price of a change. The problem is then valid.
void change_work(Remainder& rest, const Problem& before, const Events& events);

}  // namespace haulplan::rerouting
