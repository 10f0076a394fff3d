#include "paper/formulation/forms.hpp"
#include "paper/formulation/rules.hpp"
#include "paper/formulation/whole_loads.hpp"

namespace haulplan::formulation {

QuadraticModel cqm(const Layout& layout, bool linear) {
    // dimod can turn an inequality into a penalty only if its numbers are whole.
    const WholeLoads whole = linear ? in_whole_units(layout) : WholeLoads{.exact = false};
    QuadraticModel model = shared_model(
        layout, ModelKind::cqm,
        shared_rules(whole.exact ? whole.layout : layout, linear ? Gaps::linear : Gaps::quadratic));
    extend(model.objective, sum_over_legs(layout, layout.costs));
    if (!layout.lacks_roads()) return model;
    if (linear) {
        std::ranges::move(linear_roads_only(layout), std::back_inserter(model.constraints));
    } else {
        model.constraints.push_back(roads_only(sum_over_legs(layout, layout.missing)));
    }
    return model;
}

}  // namespace haulplan::formulation
