#include "paper/formulation/forms.hpp"
#include "paper/formulation/rules.hpp"

namespace haulplan::formulation {

QuadraticModel cqm(const Layout& layout) {
    QuadraticModel model = shared_model(layout, ModelKind::cqm, shared_rules(layout, Gaps::quadratic));
    extend(model.objective, sum_over_legs(layout, layout.costs));
    if (layout.lacks_roads()) model.constraints.push_back(roads_only(sum_over_legs(layout, layout.missing)));
    return model;
}

}  // namespace haulplan::formulation
