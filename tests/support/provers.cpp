#include "support/provers.hpp"

#include <numeric>

#include "exact/bounds/ascent.hpp"
#include "exact/bounds/haul_bound.hpp"
#include "exact/dp/small.hpp"
#include "exact/prove.hpp"
#include "haulplan/haulplan.hpp"

namespace haulplan::test {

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
        case Prover::branching:
            exact::prove_by_branching(model, incumbent, allowance);
            break;
        case Prover::load_flow:
            if (auto layers = exact::make_layers(model, shipments.size() % 2 == 0, allowance))
                exact::climb_load_flow(model, *std::move(layers), incumbent, allowance);
            break;
        case Prover::haul:
            incumbent.post({exact::haul_bound(model, allowance)});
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
