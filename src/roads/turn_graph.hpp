#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "roads/length.hpp"
#include "roads/truck_roads.hpp"

namespace haulplan::roads {

using Vertex = std::uint32_t;

/// A map as a graph in which every path keeps to the truck's `Turns`. A vertex is a node together with the
/// way in which the truck came to it, and only nodes with a choice or a stop have any.
struct TurnGraph {
    /// A range of `links`, which are driven one after another with no choice.
    struct Run {
        std::uint32_t begin = 0;
        std::uint32_t end = 0;
    };

    /// A turn and the run after it. One that ends at an arrival has no links.
    struct Move {
        Vertex tail;
        Vertex head;
        TimedLength length;
        Run run{};
    };

    struct Stop {
        std::size_t node;
        Vertex departure;
        Vertex arrival;
    };

    /// By vertex.
    std::vector<std::size_t> nodes;
    std::vector<Stop> stops;
    std::vector<Move> moves;
    std::vector<std::uint32_t> links;
};

/// Holds all that can be reached from the stops, which are nodes.
[[nodiscard]] TurnGraph turn_graph(const TruckRoads& roads, std::span<const std::size_t> stops);

}  // namespace haulplan::roads
