#pragma once

#include "model/itinerary.hpp"
#include "reroute/remainder.hpp"

namespace haulplan::rerouting {

/// Loosens the remaining problem just enough for a route that has to be driven: its stops may be as late as
/// they are in `timed`, which is from `Leniency`, and its truck may pass its limits by as much as it does.
/// False if that is not enough.
bool grant_graces(Remainder& rest, const Matrices& matrices, const Itinerary& itinerary, const Route& timed);

}  // namespace haulplan::rerouting
