#pragma once

#include "reroute/remainder.hpp"

namespace haulplan::rerouting {

/// The old routes, less the shipments that keep them from being driven now. Prices them if that is none, and
/// frees a truck that is under way and cannot get to its end from having to.
[[nodiscard]] Plan mend(Remainder& rest, const Matrices& matrices);

/// Adds to the repair what the new plan does differently.
void compare(Remainder& rest, const Events& events, const Plan& plan);

}  // namespace haulplan::rerouting
