#pragma once

#include "reroute/promises.hpp"

namespace haulplan::rerouting {

/// The best plan for the remaining problem that keeps to the events' wishes, from the mended routes. The
/// options' `on_plan` gets such plans too. It has a bound only where the search was free.
[[nodiscard]] Plan repair(const Remainder& rest, const Events& events, const Matrices& matrices,
                          const Promises& promises, const std::vector<Itinerary>& mended,
                          const SolveOptions& options);

}  // namespace haulplan::rerouting
