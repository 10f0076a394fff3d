#pragma once

#include "model/budget.hpp"
#include "model/itinerary.hpp"
#include "reroute/remainder.hpp"

namespace haulplan::rerouting {

/// By shipment: whether it is on board, and is required or was to be delivered.
[[nodiscard]] std::vector<bool> goods_owed(const Remainder& rest);

/// Gives required goods on board a priority above all others together, beyond what a file may state.
void put_goods_first(Problem& problem);

/// For each truck whose route among these leaves goods on board that it owes: a route that delivers just its
/// goods, as little late as it can. The remaining problem then allows that. A truck that is being mended
/// first gives up those for which it would be late, where another truck could be in time.
[[nodiscard]] std::vector<Itinerary> rescue_goods(Remainder& rest, const Matrices& matrices,
                                                  const std::vector<Itinerary>& routes, const Budget& budget);

}  // namespace haulplan::rerouting
