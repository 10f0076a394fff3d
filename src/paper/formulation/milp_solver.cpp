#include "paper/formulation/milp_solver.hpp"

#include <algorithm>
#include <cmath>

namespace haulplan::formulation {
namespace {

/// A typical cost is brought near 16.
double cost_scale(const Expression& objective) {
    std::vector<double> costs;
    costs.reserve(objective.terms.size());
    for (const Term& term : objective.terms) costs.push_back(term.weight);
    if (costs.empty()) return 1;
    std::ranges::sort(costs);
    const int exponent =
        std::min({4 - std::ilogb(costs[costs.size() / 4]), 48 - std::ilogb(costs.back()), 1000});
    return std::ldexp(1.0, exponent);
}

void scale_row(Constraint& constraint) {
    double largest = std::abs(constraint.right);
    for (const Term& term : constraint.left.terms) largest = std::max(largest, std::abs(term.weight));
    if (largest == 0 || (largest >= 1e-2 && largest <= 1e6)) return;
    const double scale = std::ldexp(1.0, std::min(10 - std::ilogb(largest), 1000));
    constraint.right *= scale;
    for (Term& term : constraint.left.terms) term.weight *= scale;
}

lp::Line line_of(Constraint constraint) {
    scale_row(constraint);
    lp::Line line{constraint.right, constraint.right};
    if (constraint.sense == Sense::at_most) line.lower = -lp::infinity;
    if (constraint.sense == Sense::at_least) line.upper = lp::infinity;
    for (const auto [variable, weight] : constraint.left.terms)
        line.entries.push_back({static_cast<int>(variable), weight});
    return line;
}

}  // namespace

double scale_milp(QuadraticModel& model) {
    const double scale = cost_scale(model.objective);
    for (Term& term : model.objective.terms) term.weight *= scale;
    model.objective.constant *= scale;
    for (Constraint& constraint : model.constraints) scale_row(constraint);
    return scale;
}

lp::MipResult solve_milp(const QuadraticModel& model, const Bits& start, lp::MipControl control) {
    const double scale = cost_scale(model.objective);
    lp::Mip mip{.costs = std::vector<double>(model.variables.size())};
    for (const auto [variable, weight] : model.objective.terms) mip.costs[variable] = scale * weight;
    for (const Variable& variable : model.variables) mip.whole.push_back(variable.binary);
    for (const Constraint& constraint : model.constraints) mip.rows.push_back(line_of(constraint));
    if (!start.empty() &&
        std::ranges::all_of(model.constraints, [&](const Constraint& row) { return row.holds(start); }))
        mip.start.assign(start.begin(), start.end());

    control.watch = [scale, watch = std::move(control.watch)](lp::MipState state) {
        state.cost /= scale;
        state.bound /= scale;
        return watch(state);
    };
    lp::MipResult result = lp::solve(mip, control);
    result.bound /= scale;
    return result;
}

}  // namespace haulplan::formulation
