#pragma once

#include "reroute/promises.hpp"

namespace haulplan::rerouting {

/// The remainder's repair, with what the new plan does differently.
[[nodiscard]] Repair compare(const Remainder& rest, const Events& events, const Promises& promises,
                             const Plan& plan);

}  // namespace haulplan::rerouting
