#include "support/provers.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "exact/bounds/ascent.hpp"
#include "exact/bounds/haul_bound.hpp"
#include "exact/bounds/stop_bound.hpp"
#include "exact/bounds/trip_bound.hpp"
#include "exact/dp/small.hpp"
#include "exact/reduction/reduced_bound.hpp"
#include "exact/reduction/reduction.hpp"
#include "exact/route_pricing/route_pricing.hpp"
#include "exact/state_flow/state_flow.hpp"
#include "haulplan/haulplan.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

/// But for plain route pricing, the seconds draw which pairs are tracked and whether the yard is folded.
exact::Network::Form form_for(Prover prover, const exact::Model& model, double seconds) {
    exact::Network::Form form{std::vector<bool>(model.orders().size(), true)};
    if (prover == Prover::route_pricing) return form;
    Random random(std::bit_cast<std::uint64_t>(seconds));
    for (auto&& tracked : form.tracked) tracked = random.chance(0.4);
    form.folds_yard = random.chance(0.6);
    return form;
}

/// They begin with far fewer arcs than usual, so that even a small problem loses some orders.
void try_reductions(const exact::Model& model, exact::Incumbent& incumbent,
                    const exact::Allowance& allowance) {
    Random random(std::bit_cast<std::uint64_t>(allowance.left()));
    exact::bound_by_reductions(model, incumbent, random.chance(0.5), allowance,
                               std::pow(300, random.fraction()));
}

}  // namespace

exact::Incumbent::Summary prove_with(Prover prover, const Problem& problem, double seconds,
                                     bool from_first_plan) {
    const Matrices matrices = hub_matrices(problem, 1);
    std::vector<std::size_t> shipments(problem.shipments.size());
    std::iota(shipments.begin(), shipments.end(), std::size_t{0});
    const exact::Model model(problem, matrices, shipments, problem.objective);
    exact::Incumbent incumbent(model, 0);
    incumbent.offer({});
    if (from_first_plan) {
        const Plan first = solve(problem, {.method = Method::search, .iterations = 0, .threads = 1});
        incumbent.offer(model.tours_of(itineraries_of(problem, first)));
    }
    const Budget budget{.iterations = 0};
    exact::Allowance allowance(budget, seconds);
    switch (prover) {
        case Prover::dynamic_programme:
            exact::prove_small(model, incumbent, allowance);
            break;
        case Prover::state_flow: {
            exact::StateFlow flow(model, incumbent, allowance);
            exact::prove_by(flow, model, incumbent, allowance);
            break;
        }
        case Prover::route_pricing:
        case Prover::loose_walks:
        case Prover::truck_count: {
            exact::RoutePricing pricing(model, form_for(prover, model, seconds), incumbent, allowance);
            prover == Prover::truck_count ? pricing.count_trucks(allowance)
                                          : exact::prove_by(pricing, model, incumbent, allowance);
            break;
        }
        case Prover::reductions:
            if (exact::Reduction::is_valid_for(model, incumbent)) try_reductions(model, incumbent, allowance);
            break;
        case Prover::load_flow:
            if (auto layers = exact::make_layers(model, shipments.size() % 2 == 0, allowance))
                exact::climb_load_flow(model, *std::move(layers), incumbent, allowance);
            break;
        case Prover::trips: {
            std::vector<double> prices;
            exact::climb_trips(model, incumbent, allowance, prices);
            break;
        }
        case Prover::stops: {
            const exact::StopBound bound = exact::stop_bound(model, allowance);
            incumbent.post({bound.cost}, exact::Incumbent::Source::stops);
            incumbent.post_trucks(bound.trucks);
            break;
        }
        case Prover::haul:
            incumbent.post({exact::haul_bound(model, allowance)}, exact::Incumbent::Source::haul);
    }
    return incumbent.summary();
}

Score score_of(const Problem& problem, const FleetOptimum& optimum) {
    const auto outweighing = 2 * std::ssize(problem.shipments) + 1;
    return {static_cast<std::int64_t>(optimum.missed_priority) * outweighing +
                static_cast<std::int64_t>(optimum.missed),
            static_cast<int>(optimum.trucks), optimum.cost};
}

}  // namespace haulplan::test
