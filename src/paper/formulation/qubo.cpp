#include "paper/formulation/forms.hpp"
#include "paper/formulation/penalties.hpp"
#include "paper/formulation/whole_loads.hpp"

namespace haulplan::formulation {

QuadraticModel qubo(const Layout& layout, const Penalties& penalties) {
    const WholeLoads whole = in_whole_units(layout);
    require_coarse(whole);
    PricedObjective priced = priced_objective(layout);
    Constrained model{shared_variables(layout), std::move(priced.objective),
                      shared_rules(whole.layout, Gaps::linear)};
    const double leg = typical_leg(layout);
    const double load = typical_load(whole.layout);
    // The light weights were set on generated problems of 5 and 8 shipments.
    return penalised(std::move(model),
                     {priced.penalty, {2.3 * leg, 1.6 * leg, 0.25 * leg / (load * load), leg}}, penalties);
}

}  // namespace haulplan::formulation
