#include "exact/route_pricing/walk.hpp"

#include <utility>

#include "exact/route_pricing/resources.hpp"

namespace haulplan::exact {

Assessment assess(const Network& network, const Walk& walk) {
    const Graph& graph = network.graphs[walk.kind];
    Assessment assessment;
    WalkClock paid{graph.start};
    WalkClock unpaid = paid;
    Lanes all{};
    Lanes outbound{};
    int from = network.terminal();
    for (std::size_t index = 0; index <= walk.nodes.size(); ++index) {
        const int to = index < walk.nodes.size() ? walk.nodes[index] : network.terminal();
        const Step& step = graph.step(std::exchange(from, to), to);
        const Stop& stop = graph.stops[to];
        const double lateness = unpaid.advance(graph, step, stop, stop.close, 0);
        if (!step.usable || lateness == unlimited) return {unlimited};
        assessment.cost += step.cost + lateness;
        assessment.waiting += paid.advance(graph, step, stop, stop.close, graph.wage) - lateness;
        advance(all, step, stop, to == network.yard);
        advance(outbound, step, stop, to == network.yard);
        outbound[first_inbound] = outbound[second_inbound] = 0;
        for (std::size_t lane = 0; lane < all.size(); ++lane) {
            const bool is_inbound = lane == first_inbound || lane == second_inbound;
            const std::size_t limited = is_inbound ? lane - first_inbound : lane;
            const bool over = outbound[limited] > graph.limits[limited];
            if (is_inbound ? !over && all[limited] > graph.limits[limited] : over)
                assessment.breaks[lane] = true;
        }
    }
    return assessment;
}

Walk walk_of(const Network& network, const Tour& tour) {
    Walk walk{tour.kind};
    for (const int site : tour.sites) {
        const int node = network.node_of[site];
        if (walk.nodes.empty() || walk.nodes.back() != node) walk.nodes.push_back(node);
    }
    if (network.yard == none || walk.nodes.empty()) return walk;
    const Kind& kind = network.model.kinds()[tour.kind];
    const auto row = static_cast<int>(network.model.sites()[network.nodes[network.yard].site].row);
    if (walk.nodes.back() == network.yard && kind.end == row) walk.nodes.pop_back();
    if (walk.nodes.front() == network.yard && kind.start == row) walk.nodes.erase(walk.nodes.begin());
    return walk;
}

Walk without_repeats(const Network& network, const Walk& walk) {
    Walk shorter{walk.kind};
    std::vector<bool> visited(network.nodes.size());
    for (const int node : walk.nodes) {
        const bool repeats =
            node == network.yard ? !shorter.nodes.empty() && shorter.nodes.back() == node : visited[node];
        if (!repeats) shorter.nodes.push_back(node);
        visited[node] = true;
    }
    return shorter;
}

Tour tour_of(const Network& network, const Walk& walk) {
    Tour tour{walk.kind};
    std::vector<int> inbound;
    std::size_t loading = 0;
    const auto unload = [&] {
        tour.sites.insert(tour.sites.end(), inbound.begin(), inbound.end());
        inbound.clear();
        loading = tour.sites.size();
    };
    for (const int number : walk.nodes) {
        if (number == network.yard) {
            unload();
            continue;
        }
        const Node& node = network.nodes[number];
        const Order& order = network.model.orders()[node.order];
        // What is delivered first is loaded last.
        if (network.node_of[order.first] == network.yard)
            tour.sites.insert(tour.sites.begin() + static_cast<std::ptrdiff_t>(loading), order.first);
        if (network.node_of[order.last] == network.yard) inbound.insert(inbound.begin(), order.last);
        tour.sites.push_back(node.site);
    }
    unload();
    return tour;
}

bool is_open(const Network& network, const Branch& branch, int kind, int from, int to) {
    const int terminal = network.model.terminal();
    const int site = to == network.yard ? terminal : network.nodes[to].site;
    if (from == network.yard) return site == terminal || !branch.has_link_to(site);
    return branch.open({from == network.terminal() ? terminal + kind : network.nodes[from].site, site});
}

bool is_open(const Network& network, const Branch& branch, const Walk& walk) {
    int from = network.terminal();
    for (const int to : walk.nodes) {
        if (!is_open(network, branch, walk.kind, std::exchange(from, to), to)) return false;
    }
    return is_open(network, branch, walk.kind, from, network.terminal());
}

}  // namespace haulplan::exact
