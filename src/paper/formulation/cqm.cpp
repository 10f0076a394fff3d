#include "paper/formulation/forms.hpp"
#include "paper/formulation/rules.hpp"

namespace haulplan::formulation {

QuadraticModel cqm(const Layout& layout, bool linear) {
    QuadraticModel model =
        shared_model(layout, ModelKind::cqm, shared_rules(layout, linear ? Gaps::linear : Gaps::quadratic));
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
