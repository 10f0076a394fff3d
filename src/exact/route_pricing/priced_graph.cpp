#include "exact/route_pricing/priced_graph.hpp"

#include <algorithm>

namespace haulplan::exact {

Prices Prices::times(double factor) const {
    Prices scaled = *this;
    for (double& price : scaled.tasks) price *= factor;
    for (auto& [cut, price] : scaled.cuts) price *= factor;
    scaled.missing *= factor;
    return scaled;
}

PricedGraph::PricedGraph(const Network& network, int kind, const Detail& detail, const Prices& prices,
                         const Branch& branch, std::size_t degree)
    : network_(network),
      kind_(kind),
      graph_(network.graphs[kind]),
      side_(graph_.side),
      prices_(side_ * side_, unlimited),
      arcs_(side_),
      skip_prices_(network.pairs.size(), unlimited),
      remembering_(side_),
      counting_(side_) {
    // With a part of its price at each end of a pair, labels with different loads compare more fairly.
    for (const Node& node : network.nodes) {
        const double gain = node.task == none ? 0 : prices.tasks[node.task];
        gains_.push_back(node.pair == none ? gain
                                           : gain / 2 + (node.role == Node::Role::pickup ? 1 : -1) *
                                                            network.leans[node.pair]);
    }
    for (int from = 0; from <= network.terminal(); ++from) {
        for (int to = 0; to <= network.terminal(); ++to) {
            const Step& step = graph_.step(from, to);
            if (step.usable && (!branch.closes_links() || is_open(network, branch, kind, from, to)))
                prices_[from * side_ + to] = step.cost - gains_[to];
        }
        list_arcs(from, detail, degree);
    }
    for (const auto& [cut, price] : prices.cuts) {
        const Cuts bit = Cuts{1} << cut_prices_.size();
        cut_prices_.push_back(price);
        for (int node = 0; node < network.terminal(); ++node) {
            if (cut->memory[node]) remembering_[node] |= bit;
            if (cut->counts(network.nodes[node])) counting_[node] |= bit;
        }
    }
}

void PricedGraph::list_arcs(int from, const Detail& detail, std::size_t degree) {
    std::vector<Arc>& arcs = arcs_[from];
    arcs.reserve(side_);
    for (int to = 0; to < network_.terminal(); ++to) {
        const Node& node = network_.nodes[to];
        if (price(from, to) == unlimited || node.role == Node::Role::delivery) continue;
        arcs.push_back(arc(from, to));
        if (node.task != none) arcs.back().bit = detail.bit(from, node.task);
    }
    if (degree > 0 && arcs.size() > degree && network_.nodes[from].task != none) {
        const auto rank = [&](const Arc& arc) {
            return std::tuple(arc.to != network_.yard, arc.price, arc.to);
        };
        std::ranges::nth_element(arcs, arcs.begin() + static_cast<std::ptrdiff_t>(degree), {}, rank);
        arcs.resize(degree);
    }
    std::ranges::sort(arcs, {}, [](const Arc& arc) { return std::pair(-arc.latest, arc.to); });
}

void PricedGraph::find_skip_prices(const Detail& detail, const Branch& branch) {
    // Without a delivery, two calls at the yard could meet, or a trip could begin elsewhere.
    if (network_.yard != none || detail.lanes()[trips] > 0) return;
    for (std::size_t pair = 0; pair < skip_prices_.size(); ++pair)
        skip_prices_[pair] = find_skip_price(network_.pairs[pair].second, detail, branch);
}

/// It is `unlimited` unless the direct leg is always there, and no longer. A direct leg that is not `usable`
/// cannot then be needed, since the walk by the door would be of no use either.
double PricedGraph::find_skip_price(int door, const Detail& detail, const Branch& branch) const {
    const std::vector<Node>& nodes = network_.nodes;
    const double wage = detail.pays_waiting() ? graph_.wage : 0;
    const float limited = detail.lanes()[route_limit];
    double most = -unlimited;
    for (int from = 0; from < network_.terminal(); ++from) {
        if (price(from, door) == unlimited || nodes[from].pair == nodes[door].pair) continue;
        const Step& first = graph_.step(from, door);
        const double done = graph_.stops[from].open + first.travel + first.dwell;
        for (int to = 0; to <= network_.terminal(); ++to) {
            const Step& second = graph_.step(door, to);
            if (price(door, to) == unlimited || done + second.travel > graph_.stops[to].close) continue;
            // No route does a task twice, or ends with a load on board.
            const bool picks_up = nodes[from].role == Node::Role::pickup;
            if (picks_up ? to == from || to == network_.terminal() : nodes[to].task == nodes[from].task)
                continue;
            const Step& direct = graph_.step(from, to);
            const double saved = first.travel + first.dwell + second.travel - direct.travel;
            const double noise = graph_.slack / 1000;
            // A setup that the door spared would start after the stop's window, and so move its ride.
            if (direct.cost == unlimited || saved < -noise || direct.dwell != second.dwell ||
                limited * direct.route_limit > limited * (first.route_limit + second.route_limit) ||
                (branch.closes_links() && !is_open(network_, branch, kind_, from, to)))
                return unlimited;
            most = std::max(most, direct.cost - first.cost - second.cost + wage * std::max(saved, 0.0));
        }
    }
    return most == -unlimited ? unlimited : most + gains_[door];
}

}  // namespace haulplan::exact
