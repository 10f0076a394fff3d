#include "roads/connected.hpp"

#include <algorithm>
#include <iterator>

#include "roads/components.hpp"
#include "roads/regions.hpp"

namespace haulplan::roads {
namespace {

std::vector<std::size_t> zones_beside(const std::vector<std::uint32_t>& nodes, const Network& network,
                                      const Digraph& next) {
    std::vector<std::size_t> zones;
    for (const std::size_t node : nodes) {
        std::ranges::copy_if(next[node], std::back_inserter(zones),
                             [&](std::size_t other) { return !network.nodes()[other].through; });
    }
    std::ranges::sort(zones);
    zones.erase(std::unique(zones.begin(), zones.end()), zones.end());
    return zones;
}

std::vector<std::size_t> connected_by_links(const Network& network, std::optional<std::size_t> member) {
    const std::vector<Network::Node>& nodes = network.nodes();
    Digraph::Edges edges;
    for (const Network::Link& link : network.links()) {
        if (!link.closed) edges.emplace_back(link.from, link.to);
    }
    const Digraph out(nodes.size(), edges, false);
    const Digraph in(nodes.size(), edges, true);
    std::erase_if(
        edges, [&](const auto& edge) { return !nodes[edge.first].through || !nodes[edge.second].through; });

    std::vector<std::size_t> largest;
    const auto consider = [&](const std::vector<std::uint32_t>& component) {
        if (!nodes[component.front()].through) return;
        std::vector<std::size_t> part(component.begin(), component.end());
        std::ranges::set_intersection(zones_beside(component, network, out),
                                      zones_beside(component, network, in), std::back_inserter(part));
        if (part.size() > largest.size() && (!member || std::ranges::count(part, *member) > 0))
            largest = part;
    };
    for_each_component({nodes.size(), edges, false}, {nodes.size(), edges, true}, consider);
    std::ranges::sort(largest);
    return largest;
}

std::vector<std::size_t> connected_by_turns(const Network& network, std::optional<std::size_t> member) {
    const TruckRoads roads(network);
    const Regions regions(roads);
    const Region region = member ? regions.at_node(*member) : 0;
    std::vector<std::size_t> nodes;
    for (std::size_t link = 0; link < network.links().size(); ++link) {
        if (region == no_region || regions.of_link(link) != region || !roads.road(link).may_stop) continue;
        for (const std::size_t node : {network.links()[link].from, network.links()[link].to}) {
            if (roads.access_at(node) == Access::open) nodes.push_back(node);
        }
    }
    std::ranges::sort(nodes);
    nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    return nodes;
}

}  // namespace

std::vector<std::size_t> connected_nodes(const Network& network, std::optional<std::size_t> member) {
    return network.is_map() ? connected_by_turns(network, member) : connected_by_links(network, member);
}

}  // namespace haulplan::roads
