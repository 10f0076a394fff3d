#include "roads/graph.hpp"

#include <algorithm>
#include <numeric>

namespace haulplan::roads {

Graph::Graph(const Network& network) : arrival_(network.nodes().size()), node_(network.nodes().size()) {
    std::iota(node_.begin(), node_.end(), std::size_t{0});
    for (std::size_t node = 0; node < arrival_.size(); ++node) {
        const bool through = network.nodes()[node].through;
        arrival_[node] = static_cast<Vertex>(through ? node : node_.size());
        if (!through) node_.push_back(node);
    }

    std::vector<std::vector<Arc>> leaving(node_.size());
    for (const Network::Link& link : network.links()) {
        if (link.from != link.to) leaving[departure(link.from)].push_back({arrival(link.to), link.distance});
    }
    for (std::vector<Arc>& arcs : leaving) {
        std::ranges::sort(arcs, {}, [](const Arc& arc) { return std::pair(arc.head, arc.length); });
        const auto same_head = [](const Arc& one, const Arc& other) { return one.head == other.head; };
        arcs.erase(std::unique(arcs.begin(), arcs.end(), same_head), arcs.end());
        out_.append(arcs);
    }
}

}  // namespace haulplan::roads
