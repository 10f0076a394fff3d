#include "exact/dp/balance.hpp"

#include <algorithm>
#include <utility>

#include "exact/dp/small.hpp"

namespace haulplan::exact {
namespace {

/// Each limit lies below the last by at least this share of the cost, so that it moves on.
constexpr double least_step = 1e-7;

}  // namespace

void prove_balanced(const Model& model, Incumbent& incumbent, Allowance& allowance) {
    std::vector<std::size_t> shipments(model.shipment_count());
    for (int order = 0; order < model.shipment_count(); ++order) shipments[order] = model.index_of(order);
    Problem limited = model.problem();
    const double price = std::exchange(limited.cost_per_longest_route, 0);
    // What holds for the plans with a route above the limit.
    double above = unlimited;
    for (double limit = unlimited; limit >= 0;) {
        for (Truck& truck : limited.trucks) {
            truck.max_duration = std::min(truck.max_duration, limit);
            for (Truck& begun : truck.first_day) begun.max_duration = std::min(begun.max_duration, limit);
        }
        const Model own(limited, model.matrices(), shipments, model.objective());
        Incumbent found(own, 0);
        prove_small(own, found, allowance);
        const Incumbent::Summary within = found.summary();
        if (!within.best) return;
        incumbent.offer(model.tours_of(own.itineraries_of(found.tours())));
        const std::optional<Score> best = incumbent.summary().best;
        if (!best || !within.rank_proven || within.contradicted || within.best->rank() < best->rank()) return;
        if (limit == unlimited) {
            incumbent.settle_missed(within.best->missed);
            incumbent.settle_trucks(within.best->trucks);
        }
        if (within.best->rank() > best->rank()) break;
        incumbent.raise(std::min(above, within.bound));
        above = best->cost * (1 - least_step);
        const double next = (above - within.bound) / price;
        if (next >= limit || !allowance.spend(2e4)) return;
        limit = next;
    }
    incumbent.raise(above);
    incumbent.finish();
}

}  // namespace haulplan::exact
