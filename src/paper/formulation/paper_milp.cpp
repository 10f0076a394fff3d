#include "paper/formulation/forms.hpp"
#include "paper/formulation/linear.hpp"
#include "paper/formulation/rules.hpp"

namespace haulplan::formulation {
namespace {

/// Adds the variable, and a row that begins with it.
Expression& add_linked(QuadraticModel& model, const Variable& variable, double least) {
    const Index index = add_variable(model, variable);
    model.constraints.push_back({"link_" + name(variable), {{{index, 1}}}, Sense::at_least, least});
    return model.constraints.back().left;
}

void link_stop(QuadraticModel& model, const Layout& layout, Index truck, Index stop) {
    for (Index action = 0; action < layout.actions(); ++action) {
        const Term here{layout.at(truck, stop, action), -1};
        for (Index previous = 0; previous < layout.actions(); ++previous) {
            Expression& left = add_linked(model, {Variable::Role::leg, truck, stop, action, previous}, -1);
            left.terms.insert(left.terms.end(), {{layout.at(truck, stop - 1, previous), -1}, here});
        }
        if (!layout.depot || is_pickup(action)) continue;
        Expression& left = add_linked(model, {Variable::Role::last, truck, stop, action}, 0);
        left.terms.push_back(here);
        if (stop + 1 < layout.actions()) add_stop(left, layout, truck, stop + 1, 1);
    }
}

}  // namespace

QuadraticModel paper_milp(const Layout& layout) {
    QuadraticModel model = shared_model(layout, ModelKind::milp, shared_rules(layout, Gaps::linear));
    for (Index truck = 0; truck < layout.trucks(); ++truck) {
        for (Index stop = 1; stop < layout.actions(); ++stop) link_stop(model, layout, truck, stop);
    }
    extend(model.objective, sum_over_variables(layout, layout.costs, model.variables));
    if (layout.lacks_roads())
        model.constraints.push_back(roads_only(sum_over_variables(layout, layout.missing, model.variables)));
    return model;
}

}  // namespace haulplan::formulation
