#pragma once

#include "paper/formulation/penalised.hpp"

namespace haulplan::formulation {

/// The CQM's objective, with a price on each leg that has no road.
struct PricedObjective {
    Expression objective{};
    /// A state that breaks a rule, and pays this much for each whole unit of `qubo`'s penalties, has more
    /// energy than a cheapest plan.
    double penalty = 0;
};

[[nodiscard]] PricedObjective priced_objective(const Layout& layout);

/// No cheapest plan costs more than this.
[[nodiscard]] double cost_ceiling(const Layout& layout);
/// The costs of the legs, with a price above the ceiling on each that has no road.
[[nodiscard]] Legs priced_legs(const Layout& layout);

/// The scales of light penalties. Both are above 0.
[[nodiscard]] double typical_leg(const Layout& layout);
[[nodiscard]] double typical_load(const Layout& layout);

}  // namespace haulplan::formulation
