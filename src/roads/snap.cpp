#include "roads/snap.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haulplan/roads.hpp"
#include "model/faults.hpp"
#include "model/geometry.hpp"
#include "model/wording.hpp"
#include "roads/connected.hpp"
#include "roads/link_index.hpp"

namespace haulplan {
namespace roads {
namespace {

// In kilometres.
constexpr double same_spot = 0.0005;
constexpr double far_snap = 0.25;
constexpr double furthest_snap = 5;

bool needs_snap(const Hub& hub) {
    return !hub.node && hub.position && hub.position->geographic;
}

/// Closed roads count, so that a closure cuts a hub off and does not move it.
LinkIndex main_roads(const Network& network) {
    std::vector<bool> connected(network.nodes().size());
    for (const std::size_t node :
         connected_nodes(network, std::nullopt, [](const Network::Link&) { return true; }))
        connected[node] = true;
    LinkIndex index(network);
    for (std::size_t number = 0; number < network.links().size(); ++number) {
        const Network::Link& link = network.links()[number];
        const auto passed = [&](std::size_t node) { return network.nodes()[node].through; };
        // A barrier is reached from one side only.
        if (connected[link.from] && connected[link.to] && (passed(link.from) || passed(link.to)))
            index.add(number);
    }
    return index;
}

std::size_t node_for(const LinkIndex::Nearest& found, Network& network, LinkIndex& index) {
    const Network::Link& link = network.links()[found.link];
    const std::size_t end = found.share < 0.5 ? link.from : link.to;
    if (straight_line(network.nodes()[end].position.value(), found.position) <= same_spot) return end;

    std::vector<std::pair<std::size_t, double>> shares{{found.link, found.share}};
    if (const auto reverse = index.reverse_of(found)) shares.emplace_back(*reverse, 1 - found.share);
    const std::size_t node = network.split(shares, found.position);
    for (std::size_t piece = 1; piece <= shares.size(); ++piece) index.add(network.links().size() - piece);
    return node;
}

}  // namespace

void snap(Network& network, std::vector<Hub>& hubs, const std::function<std::string(std::size_t)>& place,
          std::vector<std::string>& warnings) {
    if (!network.is_map() || std::ranges::none_of(hubs, needs_snap)) return;
    LinkIndex index = main_roads(network);
    Faults faults;
    for (std::size_t number = 0; number < hubs.size(); ++number) {
        Hub& hub = hubs[number];
        if (!needs_snap(hub)) continue;
        const std::string subject = fmt::format("{}: hub {}", place(number), quote(hub.id));
        const auto found = index.nearest(hub.position.value(), furthest_snap);
        if (!found) {
            faults.add(fmt::format("{}: {}", subject, index.miss(*hub.position, furthest_snap)));
            continue;
        }
        const std::size_t node = node_for(*found, network, index);
        hub.node = network.nodes()[node].id;
        hub.snapped = found->kilometres;
        if (found->kilometres <= far_snap) continue;
        warnings.push_back(fmt::format(
            "{} is far from the roads: it snaps to one {:.2f} km away, the nearest that the truck can "
            "reach and leave",
            subject, found->kilometres));
    }
    faults.raise();
}

void snap(Network& network, Problem& problem, const std::function<std::string(std::size_t)>& place,
          std::vector<std::string>& warnings) {
    snap(network, problem.hubs, place, warnings);
}

}  // namespace roads

std::vector<std::string> snap_hubs(Network& network, std::vector<Hub>& hubs) {
    std::vector<std::string> warnings;
    roads::snap(
        network, hubs, [](std::size_t index) { return fmt::format("hubs[{}]", index); }, warnings);
    return warnings;
}

}  // namespace haulplan
