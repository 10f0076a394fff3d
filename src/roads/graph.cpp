#include "roads/graph.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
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
Graph<Length>::Graph(const Network& network, std::span<const std::size_t> stops)
    : network_(network), departure_(network.nodes().size()), arrival_(network.nodes().size()) {
    std::vector<Arc<Length>> arcs;
    for (std::vector<Step>& steps : network.is_map() ? by_turns(stops) : by_nodes()) {
        std::sort(steps.begin(), steps.end(), [](const Step& a, const Step& b) {
            return std::tie(a.arc.head, a.arc.length, a.run) < std::tie(b.arc.head, b.arc.length, b.run);
        });
        arcs.clear();
        if (network.is_map()) run_of_.emplace_back();
        for (const auto& [arc, run] : steps) {
            if (!arcs.empty() && arcs.back().head == arc.head) continue;
            arcs.push_back(arc);
            if (network.is_map()) run_of_.back().push_back(run);
        }
        out_.append(arcs);
    }
}

template <class Length>
typename Graph<Length>::Steps Graph<Length>::by_nodes() {
    node_.resize(arrival_.size());
    std::iota(node_.begin(), node_.end(), std::size_t{0});
    std::iota(departure_.begin(), departure_.end(), Vertex{0});
    for (std::size_t node = 0; node < arrival_.size(); ++node) {
        const bool through = network_.nodes()[node].through;
        arrival_[node] = static_cast<Vertex>(through ? node : node_.size());
        if (!through) node_.push_back(node);
    }

    const auto length_of = measure<Length>(network_);
    Steps leaving(node_.size());
    for (const Network::Link& link : network_.links()) {
        if (link.from != link.to && !link.closed)
            leaving[departure(link.from)].push_back({{arrival(link.to), length_of(link)}});
    }
    return leaving;
}

template <class Length>
typename Graph<Length>::Steps Graph<Length>::by_turns(std::span<const std::size_t> stops) {
    TurnGraph turns = turn_graph(network_, stops);
    for (const auto& [node, departure, arrival] : turns.stops) {
        departure_[node] = departure;
        arrival_[node] = arrival;
    }
    node_ = std::move(turns.nodes);
    runs_ = std::move(turns.runs);

    const auto length_of = measure<Length>(network_);
    std::vector<Length> lengths(runs_.size());
    for (std::size_t run = 0; run < runs_.size(); ++run) {
        for (const std::uint32_t link : runs_[run].links)
            lengths[run] = lengths[run] + length_of(network_.links()[link]);
    }
    Steps leaving(node_.size());
    for (const auto& [tail, run] : turns.moves) {
        if (tail != runs_[run].end) leaving[tail].push_back({{runs_[run].end, lengths[run]}, run});
    }
    return leaving;
}

template <class Length>
std::vector<std::size_t> Graph<Length>::nodes_along(std::span<const Vertex> path) const {
    std::vector<std::size_t> nodes{node_[path.front()]};
    for (std::size_t index = 1; index < path.size(); ++index) {
        if (!network_.is_map()) {
            nodes.push_back(node_[path[index]]);
            continue;
        }
        const auto arcs = out_[path[index - 1]];
        const auto arc = std::ranges::find(arcs, path[index], &Arc<Length>::head) - arcs.begin();
        for (const std::uint32_t link : runs_[run_of_[path[index - 1]][arc]].links)
            nodes.push_back(network_.links()[link].to);
    }
    return nodes;
}

template class Graph<double>;
template class Graph<TimedLength>;

}  // namespace haulplan::roads
