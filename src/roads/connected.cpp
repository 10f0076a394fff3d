#include "roads/connected.hpp"

#include <algorithm>
#include <ranges>

namespace haulplan::roads {
namespace {

using Lists = std::vector<std::vector<std::size_t>>;

/// Appends the unseen through nodes that `root` reaches, each after all that it leads to.
void finish_from(std::size_t root, const Network& network, const Lists& next, std::vector<bool>& seen,
                 std::vector<std::size_t>& finished) {
    std::vector<std::pair<std::size_t, std::size_t>> stack;
    const auto enter = [&](std::size_t node) {
        if (seen[node] || !network.nodes()[node].through) return;
        seen[node] = true;
        stack.emplace_back(node, 0);
    };
    enter(root);
    while (!stack.empty()) {
        auto& [node, tried] = stack.back();
        if (tried < next[node].size()) {
            enter(next[node][tried++]);
        } else {
            finished.push_back(node);
            stack.pop_back();
        }
    }
}

std::vector<std::size_t> zones_beside(const std::vector<std::size_t>& nodes, const Network& network,
                                      const Lists& next) {
    std::vector<std::size_t> zones;
    for (const std::size_t node : nodes) {
        std::ranges::copy_if(next[node], std::back_inserter(zones),
                             [&](std::size_t other) { return !network.nodes()[other].through; });
    }
    std::ranges::sort(zones);
    zones.erase(std::unique(zones.begin(), zones.end()), zones.end());
    return zones;
}

}  // namespace

std::vector<std::size_t> connected_nodes(const Network& network, std::optional<std::size_t> member,
                                         LinkTest usable) {
    const std::size_t count = network.nodes().size();
    Lists out(count);
    Lists in(count);
    for (const Network::Link& link : network.links()) {
        if (!usable(link)) continue;
        out[link.from].push_back(link.to);
        in[link.to].push_back(link.from);
    }

    // Kosaraju: in reverse finishing order, each backward search finds exactly one component.
    std::vector<bool> seen(count);
    std::vector<std::size_t> order;
    for (std::size_t node = 0; node < count; ++node) finish_from(node, network, out, seen, order);
    std::ranges::reverse(order);
    seen.assign(count, false);
    std::vector<std::size_t> largest;
    for (const std::size_t root : order) {
        std::vector<std::size_t> part;
        finish_from(root, network, in, seen, part);
        const auto entered = zones_beside(part, network, out);
        const auto left = zones_beside(part, network, in);
        std::ranges::set_intersection(entered, left, std::back_inserter(part));
        if (part.size() > largest.size() && (!member || std::ranges::count(part, *member) > 0))
            largest = part;
    }
    std::ranges::sort(largest);
    return largest;
}

}  // namespace haulplan::roads
