#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "haulplan/network.hpp"
#include "roads/length.hpp"
#include "roads/truck_roads.hpp"
#include "roads/turn_graph.hpp"

namespace haulplan::roads {

template <class Length>
struct Arc {
    Vertex head = 0;
    Length length{};
};

/// Each vertex's arcs, side by side in one array.
template <class Length>
class Adjacency {
public:
    [[nodiscard]] std::size_t vertices() const { return first_.size() - 1; }
    [[nodiscard]] std::size_t arcs() const { return arcs_.size(); }
    [[nodiscard]] std::span<const Arc<Length>> operator[](std::size_t vertex) const {
        return {arcs_.data() + first_[vertex], arcs_.data() + first_[vertex + 1]};
    }
    /// The number, among all arcs, of one that `operator[]` gave.
    [[nodiscard]] std::size_t number_of(const Arc<Length>& arc) const { return &arc - arcs_.data(); }

    /// Adds the next vertex.
    void append(std::span<const Arc<Length>> arcs) {
        arcs_.insert(arcs_.end(), arcs.begin(), arcs.end());
        first_.push_back(arcs_.size());
    }

private:
    std::vector<std::size_t> first_{0};
    std::vector<Arc<Length>> arcs_;
};

/// A network's open links as shortest paths see them. A zone becomes two vertices, one to leave from and one
/// to arrive at, so no path can pass through it. A map becomes a `TurnGraph`, and needs a `TimedLength`. Of
/// parallel arcs the shortest is kept.
template <class Length = double>
class Graph {
public:
    /// Paths start and end only at `stops`, which are nodes.
    Graph(const TruckRoads& roads, std::span<const std::size_t> stops);
    Graph(const Network& network, std::span<const std::size_t> stops) : Graph(TruckRoads(network), stops) {}

    [[nodiscard]] const Adjacency<Length>& out() const { return out_; }
    [[nodiscard]] Vertex departure(std::size_t node) const { return departure_[node]; }
    [[nodiscard]] Vertex arrival(std::size_t node) const { return arrival_[node]; }
    /// The network's links along a path of vertices.
    [[nodiscard]] std::vector<std::uint32_t> links_along(std::span<const Vertex> path) const;

private:
    [[nodiscard]] TurnGraph by_nodes(const TruckRoads& roads);
    [[nodiscard]] TurnGraph by_turns(const TruckRoads& roads, std::span<const std::size_t> stops);

    Adjacency<Length> out_;
    std::vector<Vertex> departure_;
    std::vector<Vertex> arrival_;
    /// By arc, the range of `links_` that it stands for.
    std::vector<TurnGraph::Run> runs_;
    std::vector<std::uint32_t> links_;
};

}  // namespace haulplan::roads
