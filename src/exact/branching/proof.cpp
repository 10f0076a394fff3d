#include "exact/branching/proof.hpp"

#include <algorithm>

namespace haulplan::exact {
namespace {

/// In a plan that costs no more than this. Each pays at least for a first leg and a last one.
int most_trucks_for(const Model& model, double cost) {
    double least = unlimited;
    for (const Kind& kind : model.kinds()) {
        double first = unlimited;
        double last = unlimited;
        for (int site = 0; site < model.terminal(); ++site) {
            first = std::min(first, model.leg(kind, model.terminal(), site).cost);
            last = std::min(last, model.leg(kind, site, model.terminal()).cost);
        }
        least = std::min(least, first + last);
    }
    return least > 0 ? static_cast<int>(std::min<double>(cost / least * (1 + 1e-6), model.order_count()))
                     : model.order_count();
}

/// One step of it: that no plan misses less or, once that is known, that none has fewer trucks.
bool prove_rank(BranchingMethod& method, const Model& model, Incumbent& incumbent, Allowance allowance) {
    const Incumbent::Summary summary = incumbent.summary();
    const auto [missed, trucks] = summary.best->rank();
    const bool fewer_trucks = summary.missed_proven;
    const int most_trucks = fewer_trucks ? trucks - 1 : model.order_count();
    if (summary.rank_proven) return true;
    const Scope scope{model, static_cast<double>(fewer_trucks ? missed : missed - 1), summary.least_trucks,
                      most_trucks, method.rank_ceiling(most_trucks)};
    Goal goal(scope, incumbent, false);
    if (!method.search(goal, allowance) || incumbent.summary().best->rank() != summary.best->rank())
        return false;
    fewer_trucks ? incumbent.settle_trucks(trucks) : incumbent.settle_missed(missed);
    return true;
}

void prove_cost(BranchingMethod& method, const Model& model, Incumbent& incumbent, Allowance allowance) {
    const Incumbent::Summary summary = incumbent.summary();
    const Score& best = *summary.best;
    if (best.cost == 0) return;
    const int most_trucks =
        std::min(model.trucks_first() && summary.missed_proven ? best.trucks : model.order_count(),
                 most_trucks_for(model, best.cost));
    const Scope scope{model, static_cast<double>(best.missed), summary.least_trucks, most_trucks, best.cost};
    Goal goal(scope, incumbent, true);
    method.search(goal, allowance);
}

}  // namespace

void prove_by(BranchingMethod& method, const Model& model, Incumbent& incumbent, const Allowance& allowance) {
    // The rank gets a first try, then the cost has its turn, and then the rank has the rest of the time.
    constexpr Rank no_rank{-1};
    Rank costed = no_rank;
    while (!allowance.over() && method.in_reach()) {
        const Incumbent::Summary before = incumbent.summary();
        const Rank rank = before.best->rank();
        if (before.contradicted) return;
        if (!before.rank_proven &&
            prove_rank(method, model, incumbent, allowance.part(costed == rank ? 1 : 0.3))) {
            costed = no_rank;
            continue;
        }
        if (incumbent.summary().best->rank() != rank) continue;
        if (costed == rank) return;
        costed = rank;
        prove_cost(method, model, incumbent, allowance.part(1));
    }
}

}  // namespace haulplan::exact
