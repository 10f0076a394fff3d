#include "paper/formulation/penalties.hpp"

#include <algorithm>
#include <numeric>

#include "paper/formulation/routes.hpp"
#include "paper/formulation/seating.hpp"

namespace haulplan::formulation {

double cost_ceiling(const Layout& layout) {
    if (!layout.lacks_roads()) return cost_of(layout, routes_of(layout, completed(layout, {})));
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

Legs priced_legs(const Layout& layout) {
    Legs prices = layout.costs;
    const double price = safely_above(cost_ceiling(layout));
    for (const auto part : {&Legs::between, &Legs::out, &Legs::home}) {
        for (std::size_t leg = 0; leg < (prices.*part).size(); ++leg)
            (prices.*part)[leg] += price * (layout.missing.*part)[leg];
    }
    return prices;
}

PricedObjective priced_objective(const Layout& layout) {
    const Legs prices = priced_legs(layout);
    Expression objective = sum_over_legs(layout, prices);
    extend(objective, shared_model(layout, ModelKind::qubo).objective);
    // The way home is given back once for each action at the next stop. Where stops have several actions,
    // that can take the objective below 0, by at most twice the dearest way home for each unit of their
    // penalty.
    return {std::move(objective), safely_above(cost_ceiling(layout) + 2 * std::ranges::max(prices.home))};
}

double typical_leg(const Layout& layout) {
    const auto mean = [](const std::vector<double>& values) {
        return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
    };
    double rent = 0;
    for (const Unit& unit : layout.units) rent = std::max(rent, unit.rent);
    // No state can do without a first leg and a last one, however far off the dispatch centre is.
    const double leg =
        std::max(mean(layout.costs.between), (mean(layout.costs.out) + mean(layout.costs.home)) + rent / 2);
    return leg > 0 ? leg : 1;
}

double typical_load(const Layout& layout) {
    double largest = 1;
    for (const Hold& hold : layout.units.front().holds)
        largest =
            std::max(largest, std::accumulate(hold.loads.begin(), hold.loads.end(), 0.0) / layout.size());
    return largest;
}

}  // namespace haulplan::formulation
