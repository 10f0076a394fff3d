#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "haulplan/network.hpp"
#include "roads/length.hpp"

namespace haulplan::roads {

using Vertex = std::uint32_t;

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

    /// Adds the next vertex.
    void append(std::span<const Arc<Length>> arcs) {
        arcs_.insert(arcs_.end(), arcs.begin(), arcs.end());
        first_.push_back(arcs_.size());
    }

private:
    std::vector<std::size_t> first_{0};
    std::vector<Arc<Length>> arcs_;
};

/// A network as shortest paths see it. A zone becomes two vertices, one to leave from and one to arrive at,
/// so no path can pass through it. Of parallel links the shortest is kept.
template <class Length = double>
class Graph {
public:
    explicit Graph(const Network& network);

    [[nodiscard]] const Adjacency<Length>& out() const { return out_; }
    [[nodiscard]] static Vertex departure(std::size_t node) { return static_cast<Vertex>(node); }
    [[nodiscard]] Vertex arrival(std::size_t node) const { return arrival_[node]; }
    [[nodiscard]] std::size_t node_at(Vertex vertex) const { return node_[vertex]; }

private:
    Adjacency<Length> out_;
    std::vector<Vertex> arrival_;
    std::vector<std::size_t> node_;
};

}  // namespace haulplan::roads
