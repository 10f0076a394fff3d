#include "exact/small.hpp"

#include <deque>
#include <map>

#include "exact/limits.hpp"
#include "exact/partition.hpp"
#include "exact/route_finder.hpp"

namespace haulplan::exact {
namespace {

class SmallProof {
public:
    SmallProof(const Model& model, Ledger& ledger, Allowance& allowance)
        : model_(model), ledger_(ledger), allowance_(allowance), judge_(model) {}

    void run() {
        double bytes_left = limits::table_bytes;
        for (const Kind& kind : model_.kinds()) {
            if (!tables_.emplace_back(model_, kind).fill(allowance_, bytes_left)) return;
            costs_.push_back(tables_.back().least_costs());
        }
        while (const std::optional<Partition> partition = best_partition(model_, costs_, allowance_)) {
            const bool changed = price(*partition);
            offer(*partition);
            const double room = record(partition->standing);
            if (!changed || room <= tolerance * partition->standing.cost) return;
        }
    }

private:
    /// How much the best plan costs above the bound; `unlimited` while it ranks lower.
    double record(const Standing& bound) {
        ledger_.settle_missed(bound.rank.missed);
        const std::optional<Standing> best = ledger_.summary().best;
        if (!best || best->rank.missed != bound.rank.missed) return unlimited;
        ledger_.settle_trucks(bound.rank.trucks);
        if (best->rank != bound.rank) return unlimited;
        ledger_.raise(bound.cost);
        return best->cost - bound.cost;
    }

    /// False if there was nothing to learn, or no time.
    bool price(const Partition& partition) {
        const double room = record(partition.standing);
        bool changed = false;
        for (const auto& [kind, subset] : partition.routes) {
            FoundRoute& known = found_[{kind, subset}];
            double& cost = costs_[kind][subset];
            if (known.settled) continue;
            const auto found =
                find_route(model_, kind, tables_[kind], subset, cost + room, judge_, allowance_);
            if (!found) return false;
            known = *found;
            cost = std::max(cost, known.least);
            changed = true;
        }
        return changed;
    }

    void offer(const Partition& partition) {
        std::vector<Tour> tours;
        for (const auto& route : partition.routes) {
            if (const std::optional<Tour>& tour = found_[route].tour) tours.push_back(*tour);
        }
        ledger_.offer(tours);
    }

    const Model& model_;
    Ledger& ledger_;
    Allowance& allowance_;
    Judge judge_;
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

void prove_small(const Model& model, Ledger& ledger, Allowance allowance) {
    SmallProof(model, ledger, allowance).run();
}

}  // namespace haulplan::exact
