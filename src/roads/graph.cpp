#include "roads/graph.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <type_traits>

#include "roads/pruning.hpp"
#include "roads/weighting.hpp"

namespace haulplan::roads {
namespace {

template <class Length>
Length length_of_move(const TurnGraph::Move& move) {
    if constexpr (std::is_same_v<Length, double>) {
        return move.length.chosen;
    } else {
        return move.length;
    }
}

}  // namespace

template <class Length>
Graph<Length>::Graph(const TruckRoads& roads, std::span<const std::size_t> stops)
    : departure_(roads.network().nodes().size()), arrival_(departure_.size()) {
    TurnGraph graph = roads.network().is_map() ? by_turns(roads, stops) : by_nodes(roads);
    std::erase_if(graph.moves, [](const TurnGraph::Move& move) {
        return move.tail == move.head || move.length.chosen == unreachable;
    });
    std::sort(graph.moves.begin(), graph.moves.end(), [](const TurnGraph::Move& a, const TurnGraph::Move& b) {
        if (a.tail != b.tail || a.head != b.head) return std::tie(a.tail, a.head) < std::tie(b.tail, b.head);
        const auto one = length_of_move<Length>(a);
        const auto other = length_of_move<Length>(b);
        return one == other ? a.run.begin < b.run.begin : one < other;
    });
    std::vector<Arc<Length>> arcs;
    auto move = graph.moves.begin();
    for (Vertex tail = 0; tail < graph.nodes.size(); ++tail) {
        arcs.clear();
        for (; move != graph.moves.end() && move->tail == tail; ++move) {
            if (!arcs.empty() && arcs.back().head == move->head) continue;
            arcs.push_back({move->head, length_of_move<Length>(*move)});
            runs_.push_back(move->run);
        }
        out_.append(arcs);
    }
    links_ = std::move(graph.links);
}

template <class Length>
TurnGraph Graph<Length>::by_nodes(const TruckRoads& roads) {
    const Network& network = roads.network();
    TurnGraph graph;
    graph.nodes.resize(arrival_.size());
    std::iota(graph.nodes.begin(), graph.nodes.end(), std::size_t{0});
    std::iota(departure_.begin(), departure_.end(), Vertex{0});
    for (std::size_t node = 0; node < arrival_.size(); ++node) {
        const bool through = network.nodes()[node].through;
        arrival_[node] = static_cast<Vertex>(through ? node : graph.nodes.size());
        if (!through) graph.nodes.push_back(node);
    }

    const Weighting weighting(roads);
    for (std::uint32_t index = 0; index < network.links().size(); ++index) {
        const Network::Link& link = network.links()[index];
        graph.links.push_back(index);
        if (link.from != link.to && !link.closed)
            graph.moves.push_back(
                {departure(link.from), arrival(link.to), weighting.of_link(index), {index, index + 1}});
    }
    return graph;
}

template <class Length>
TurnGraph Graph<Length>::by_turns(const TruckRoads& roads, std::span<const std::size_t> stops) {
    TurnGraph graph = turn_graph(roads, stops);
    prune(graph);
    for (const auto& [node, departure, arrival] : graph.stops) {
        departure_[node] = departure;
        arrival_[node] = arrival;
    }
    return graph;
}

template <class Length>
std::vector<std::uint32_t> Graph<Length>::links_along(std::span<const Vertex> path) const {
    std::vector<std::uint32_t> links;
    for (std::size_t index = 1; index < path.size(); ++index) {
        const auto arcs = out_[path[index - 1]];
        const auto [begin, end] =
            runs_[out_.number_of(*std::ranges::find(arcs, path[index], &Arc<Length>::head))];
        links.insert(links.end(), links_.begin() + begin, links_.begin() + end);
    }
    return links;
}

template class Graph<double>;
template class Graph<TimedLength>;

}  // namespace haulplan::roads
