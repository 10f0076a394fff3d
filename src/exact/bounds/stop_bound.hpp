#pragma once

#include "exact/core/allowance.hpp"
#include "exact/core/dual_bound.hpp"

namespace haulplan::exact {

struct StopBound {
    DualBound cost{};
    /// The same form, for a number of trucks. Penalties play no part in it.
    DualBound trucks{};
};

/// Each stop pays for its service, and for half of its two shortest legs that windows allow. The time that
/// this takes within the busiest stretch of the day gives a least number of trucks (energetic reasoning), and
/// so do the loads of jobs. If the allowance is too short for the legs, it does without them.
[[nodiscard]] StopBound stop_bound(const Model& model, Allowance allowance);

}  // namespace haulplan::exact
