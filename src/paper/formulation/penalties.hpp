#pragma once

#include "paper/formulation/layout.hpp"

namespace haulplan::formulation {

/// The CQM's objective, with a price on each leg that has no road.
struct PricedObjective {
    Expression objective{};
    /// A state that breaks a rule, and pays this much for each whole unit of `qubo`'s penalties, has more
    /// energy than a cheapest plan.
    double penalty = 0;
};

[[nodiscard]] PricedObjective priced_objective(const Layout& layout);

}  // namespace haulplan::formulation
