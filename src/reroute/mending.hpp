#pragma once

#include "model/budget.hpp"
#include "model/itinerary.hpp"
#include "reroute/remainder.hpp"

namespace haulplan::rerouting {

/// The old routes, less the shipments that keep them from being driven now; it prices them if that is none.
/// They deliver the goods on board, and frozen ones are whole, for which it may loosen the problem. Throws
/// InputError if a frozen route cannot be driven even so.
[[nodiscard]] std::vector<Itinerary> mend(Remainder& rest, const Events& events, const Matrices& matrices,
                                          const Budget& budget);

}  // namespace haulplan::rerouting
