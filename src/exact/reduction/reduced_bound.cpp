#include "exact/reduction/reduced_bound.hpp"

#include <cmath>
#include <memory>

#include "exact/core/limits.hpp"
#include "exact/reduction/reduction.hpp"
#include "exact/route_pricing/route_pricing.hpp"
#include "exact/state_flow/state_flow.hpp"

namespace haulplan::exact {
namespace {

/// False if it is out of reach.
bool solve(Reduction& reduction, bool prices_routes, double share, const Allowance& allowance) {
    const Model& model = reduction.model();
    std::unique_ptr<BranchingMethod> method;
    if (prices_routes) {
        method = std::make_unique<RoutePricing>(model,
                                                Network::Form{std::vector<bool>(model.orders().size(), true)},
                                                reduction.incumbent(), allowance);
    } else {
        method = std::make_unique<StateFlow>(model, reduction.incumbent(), allowance);
    }
    prove_by(*method, model, reduction.incumbent(), allowance.part(share));
    return method->in_reach();
}

}  // namespace

void bound_by_reductions(const Model& model, Incumbent& incumbent, bool prices_routes, Allowance allowance,
                         double first_arcs) {
    Selection selection(model, incumbent.tours(), incumbent.summary().best->cost);
    bool last = false;
    for (int round = 0; !last && !allowance.over(); ++round) {
        const double arcs = first_arcs * std::pow(tuning::reduction_growth, round);
        // Windows keep the labelling from most of those arcs.
        const double most =
            prices_routes ? 1e15
                          : std::min(tuning::reduced_arcs_per_second * allowance.left(), 0.8 * limits::arcs);
        last = arcs * tuning::reduction_growth / 2 > most;
        if (!selection.grow(last ? most : arcs, allowance)) continue;
        Reduction reduction(model, incumbent, selection);
        const std::optional<Score> plan = reduction.incumbent().summary().best;
        if (!plan || plan->cost < (last ? 1 : tuning::least_reduction_gain) * incumbent.summary().bound)
            continue;
        const double share = prices_routes ? tuning::priced_reduction_share
                             : last        ? 1
                                           : std::max(0.05, 1.5 * arcs / most);
        if (!solve(reduction, prices_routes, share, allowance)) return;
        selection.adopt(model.tours_of(reduction.model().itineraries_of(reduction.incumbent().tours())));
    }
}

}  // namespace haulplan::exact
