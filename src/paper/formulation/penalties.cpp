#include "paper/formulation/penalties.hpp"

#include <algorithm>

#include "paper/formulation/rules.hpp"
#include "paper/formulation/seating.hpp"

namespace haulplan::formulation {
namespace {

/// No cheapest plan costs more than this.
double cost_ceiling(const Layout& layout, const Expression& cost, std::span<const Variable> variables) {
    if (!layout.lacks_roads()) return cost.at(bits_of(variables, seat(layout, completed(layout, {}))));
    // Each action is reached once, and each delivery may end a route.
    double ceiling = 0;
    for (const Unit& unit : layout.units) ceiling += unit.rent;
    for (Index action = 0; action < layout.actions(); ++action) {
        double dearest = layout.costs.out[action];
        for (Index previous = 0; previous < layout.actions(); ++previous)
            dearest = std::max(dearest, layout.costs.between[previous * layout.actions() + action]);
        ceiling += dearest + layout.costs.home[action];
    }
    return ceiling;
}

double safely_above(double value) {
    return value > 0 ? 1.125 * value : 1;
}

}  // namespace

PricedObjective priced_objective(const Layout& layout) {
    const QuadraticModel shared = shared_model(layout, ModelKind::qubo);
    const auto with_rents = [&](const Legs& legs) {
        Expression sum = sum_over_legs(layout, legs);
        extend(sum, shared.objective);
        return sum;
    };
    Expression objective = with_rents(layout.costs);
    const double ceiling = cost_ceiling(layout, objective, shared.variables);
    Legs prices = layout.costs;
    if (layout.lacks_roads()) {
        for (const auto part : {&Legs::between, &Legs::out, &Legs::home}) {
            for (std::size_t leg = 0; leg < (prices.*part).size(); ++leg)
                (prices.*part)[leg] += safely_above(ceiling) * (layout.missing.*part)[leg];
        }
        objective = with_rents(prices);
    }
    // The way home is given back once for each action at the next stop. Where stops have several actions,
    // that can take the objective below 0, by at most twice the dearest way home for each unit of their
    // penalty.
    return {std::move(objective), safely_above(ceiling + 2 * std::ranges::max(prices.home))};
}

}  // namespace haulplan::formulation
