#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "haulplan/network.hpp"

namespace haulplan::roads {

using Vertex = std::uint32_t;

/// A map as a graph in which every path keeps the turn rules. A vertex is a node together with the way in
/// which the truck came to it, and only nodes with a choice or a stop have any.
struct TurnGraph {
    /// Links that are driven one after another with no choice. One that ends at an arrival has none.
    struct Run {
        std::vector<std::uint32_t> links;
        Vertex end = 0;
    };

    struct Stop {
        std::size_t node;
        Vertex departure;
        Vertex arrival;
    };

    /// By vertex.
    std::vector<std::size_t> nodes;
    std::vector<Stop> stops;
    std::vector<Run> runs;
    /// A vertex, and a run that may be taken from it.
    std::vector<std::pair<Vertex, std::uint32_t>> moves;
};

/// Holds all that can be reached from the stops, which are nodes.
[[nodiscard]] TurnGraph turn_graph(const Network& network, std::span<const std::size_t> stops);

}  // namespace haulplan::roads
