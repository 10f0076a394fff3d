#include "exact/dp/small.hpp"

#include <deque>
#include <map>

#include "exact/core/limits.hpp"
#include "exact/dp/balance.hpp"
#include "exact/dp/partition.hpp"
#include "exact/dp/route_finder.hpp"

namespace haulplan::exact {
namespace {

class SmallProof {
public:
    SmallProof(const Model& model, Incumbent& incumbent, Allowance& allowance)
        : model_(model), incumbent_(incumbent), allowance_(allowance), evaluator_(model) {}

    void run() {
        double bytes_left = limits::table_bytes;
        for (const Kind& kind : model_.kinds()) {
            if (!tables_.emplace_back(model_, kind).fill(allowance_, bytes_left)) return;
            costs_.push_back(tables_.back().least_costs());
        }
        while (const std::optional<Partition> partition = best_partition(model_, costs_, allowance_)) {
            const bool changed = price(*partition);
            offer(*partition);
            const double room = record(partition->score);
            if (!changed || room <= tolerance * partition->score.cost) return;
        }
    }

private:
    /// How much the best plan costs above the bound; `unlimited` while it ranks lower.
    double record(const Score& bound) {
        incumbent_.settle_missed(bound.missed);
        const std::optional<Score> best = incumbent_.summary().best;
        if (!best || best->missed != bound.missed) return unlimited;
        incumbent_.settle_trucks(bound.trucks);
        if (best->rank() != bound.rank()) return unlimited;
        incumbent_.raise(bound.cost);
        return best->cost - bound.cost;
    }

    /// False if there was nothing to learn, or no time.
    bool price(const Partition& partition) {
        const double room = record(partition.score);
        bool changed = false;
        for (const auto& [kind, subset, unit] : partition.routes) {
            FoundRoute& known = found_[{kind, subset}];
            double& cost = costs_[kind][subset];
            if (known.settled) continue;
            const auto found =
                find_route(model_, kind, tables_[kind], subset, cost + room, evaluator_, allowance_);
            if (!found) return false;
            known = *found;
            cost = std::max(cost, known.least);
            changed = true;
        }
        return changed;
    }

    void offer(const Partition& partition) {
        std::vector<Tour> tours;
        for (const auto& [kind, subset, unit] : partition.routes) {
            if (const std::optional<Tour>& tour = found_[{kind, subset}].tour)
                tours.emplace_back(*tour).unit = unit;
        }
        incumbent_.offer(tours);
    }

    const Model& model_;
    Incumbent& incumbent_;
    Allowance& allowance_;
    TourEvaluator evaluator_;
    std::deque<RouteTable> tables_;
    /// By kind and subset: lower bounds, which rise as routes are priced.
    std::vector<std::vector<double>> costs_;
    std::map<std::pair<int, Subset>, FoundRoute> found_;
};

}  // namespace

bool is_small(const Model& model) {
    double stages = 1;
    for (const Order& order : model.orders()) stages *= order.paired() ? 3 : 2;
    return model.order_count() <= limits::small_orders && stages <= limits::small_stages;
}

void prove_small(const Model& model, Incumbent& incumbent, Allowance allowance) {
    if (model.features().has(Feature::balance)) return prove_balanced(model, incumbent, allowance);
    SmallProof(model, incumbent, allowance).run();
}

}  // namespace haulplan::exact
