#include "exact/route_pricing/lagrangian.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace haulplan::exact {
namespace {

/// How many trucks of each kind make the least sum of prices. Empty if the branch allows no fleet.
std::vector<int> cheapest_fleet(const Branch& branch, std::span<const double> prices) {
    const auto kinds = static_cast<int>(prices.size());
    std::vector<int> fleet;
    for (int kind = 0; kind < kinds; ++kind) {
        if (branch.trucks(kind).first > branch.trucks(kind).second) return {};
        fleet.push_back(branch.trucks(kind).first);
    }
    std::vector<int> cheapest(kinds);
    std::iota(cheapest.begin(), cheapest.end(), 0);
    std::ranges::stable_sort(cheapest, {}, [&](int kind) { return prices[kind]; });
    const auto [least, most] = branch.trucks(kinds);
    int total = std::reduce(fleet.begin(), fleet.end());
    for (const int kind : cheapest) {
        const int more = std::clamp((prices[kind] < 0 ? most : least) - total, 0,
                                    branch.trucks(kind).second - fleet[kind]);
        fleet[kind] += more;
        total += more;
    }
    return total >= least && total <= most ? fleet : std::vector<int>();
}

}  // namespace

double lagrangian_bound(const Network& network, const Scope& scope, const Branch& branch,
                        const Prices& prices, std::span<const double> least_prices) {
    const Model& model = scope.model;
    const std::vector<int> fleet = cheapest_fleet(branch, least_prices);
    if (fleet.empty()) return unlimited;
    double total = 0;
    double magnitude = 0;
    const auto add = [&](double term) {
        total += term;
        magnitude += std::abs(term);
    };
    add(network.fixed_cost());
    add(-prices.missing * scope.most_missed);
    for (std::size_t kind = 0; kind < fleet.size(); ++kind) add(fleet[kind] * least_prices[kind]);
    for (const auto& [cut, price] : prices.cuts) add(-price);
    std::vector<double> serving(model.orders().size());
    for (int task = 0; task < network.task_count(); ++task) {
        serving[network.nodes[network.tasks[task]].order] += prices.tasks[task];
        magnitude += std::abs(prices.tasks[task]);
    }
    for (int index = 0; index < model.order_count(); ++index) {
        const Order& order = model.orders()[index];
        const bool may_skip = order.worth <= scope.most_missed && branch.open({order.last, order.last});
        add(may_skip ? std::min(serving[index], network.penalty(order) + prices.missing * order.worth)
                     : serving[index]);
    }
    return total - 1e-12 * magnitude;
}

/// A task pays half of its legs to other tasks. The rest goes by its load or, with none, by its time.
std::vector<double> shares_of_cost(const Network& network, std::span<const Walk> walks) {
    std::vector<double> shares(network.tasks.size());
    for (const Walk& walk : walks) {
        const Graph& graph = network.graphs[walk.kind];
        double rest = assess(network, walk).cost;
        if (rest == unlimited) continue;
        std::vector<std::pair<int, double>> weights;
        double total = 1e-100;
        int from = network.terminal();
        for (const int to : walk.nodes) {
            const Step& step = graph.step(from, to);
            const int before = network.nodes[std::exchange(from, to)].task;
            const int task = network.nodes[to].task;
            if (task == none) continue;
            const Stop& stop = graph.stops[to];
            const double load = stop.outbound[0] + stop.inbound[0];
            total += weights.emplace_back(task, load > 0 ? load : step.dwell + step.travel + 1e-9).second;
            if (before == none) continue;
            for (const int end : {before, task}) shares[end] += step.cost / 2;
            rest -= step.cost;
        }
        for (const auto& [task, weight] : weights) shares[task] += rest * weight / total;
    }
    return shares;
}

}  // namespace haulplan::exact
