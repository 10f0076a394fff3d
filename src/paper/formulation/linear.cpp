#include "paper/formulation/linear.hpp"

namespace haulplan::formulation {

double figure_of(const Layout& layout, const Legs& legs, const Variable& variable) {
    if (variable.role == Variable::Role::leg)
        return legs.between[variable.previous * layout.actions() + variable.action];
    if (variable.role == Variable::Role::last) return legs.home[variable.action];
    return variable.role == Variable::Role::stop && variable.stop == 0 ? legs.out[variable.action] : 0;
}

Expression sum_over_variables(const Layout& layout, const Legs& legs, std::span<const Variable> variables) {
    Expression sum;
    for (Index index = 0; index < variables.size(); ++index) {
        if (const double figure = figure_of(layout, legs, variables[index]); figure != 0)
            sum.terms.push_back({index, figure});
    }
    return sum;
}

Index add_variable(QuadraticModel& model, const Variable& variable) {
    model.variables.push_back(variable);
    return static_cast<Index>(model.variables.size() - 1);
}

}  // namespace haulplan::formulation
