#include "roads/graph.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <type_traits>

namespace haulplan::roads {
namespace {

/// Gives each link its length. A timed one counts in the smallest power of ten in which all sums stay exact.
template <class Length>
auto measure(const Network& network) {
    if constexpr (std::is_same_v<Length, double>) {
        return [](const Network::Link& link) { return link.distance; };
    } else {
        double total = 1e-200;
        for (const Network::Link& link : network.links()) total += link.distance;
        const double units = std::pow(10.0, std::floor(std::log10(1e15 / total)));
        return [units](const Network::Link& link) {
            return TimedLength{std::round(link.distance * units), link.duration.value_or(link.distance)};
        };
    }
}

}  // namespace

template <class Length>
Graph<Length>::Graph(const Network& network)
    : arrival_(network.nodes().size()), node_(network.nodes().size()) {
    std::iota(node_.begin(), node_.end(), std::size_t{0});
    for (std::size_t node = 0; node < arrival_.size(); ++node) {
        const bool through = network.nodes()[node].through;
        arrival_[node] = static_cast<Vertex>(through ? node : node_.size());
        if (!through) node_.push_back(node);
    }

    const auto length_of = measure<Length>(network);
    std::vector<std::vector<Arc<Length>>> leaving(node_.size());
    for (const Network::Link& link : network.links()) {
        if (link.from != link.to)
            leaving[departure(link.from)].push_back({arrival(link.to), length_of(link)});
    }
    for (std::vector<Arc<Length>>& arcs : leaving) {
        std::ranges::sort(arcs, {}, [](const Arc<Length>& arc) { return std::pair(arc.head, arc.length); });
        const auto same_head = [](const Arc<Length>& one, const Arc<Length>& other) {
            return one.head == other.head;
        };
        arcs.erase(std::unique(arcs.begin(), arcs.end(), same_head), arcs.end());
        out_.append(arcs);
    }
}

template class Graph<double>;
template class Graph<TimedLength>;

}  // namespace haulplan::roads
