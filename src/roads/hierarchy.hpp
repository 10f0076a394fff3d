#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "roads/graph.hpp"

namespace haulplan::roads {

/// A contraction hierarchy: the vertices are ranked, and shortcuts are added so that between any two there
/// is a shortest path that first only climbs and then only descends. Arcs are indexed by, and point to,
/// ranks.
template <class Length>
struct Hierarchy {
    std::vector<Vertex> rank_of;
    /// Arcs that leave a rank for a higher one.
    Adjacency<Length> up;
    /// Arcs that enter a rank from a higher one; `head` is that higher rank.
    Adjacency<Length> down;
    /// The ranks from here up were not contracted. `up` has all arcs between them, and `down` none.
    Vertex core = 0;
};

/// Gives up, returning nothing, after about `effort` arc scans: dense graphs do not contract well. Once a
/// vertex takes more than `effort_for_vertex`, the rest are left as the core.
template <class Length>
[[nodiscard]] std::optional<Hierarchy<Length>> contract(const Adjacency<Length>& out, std::size_t effort,
                                                        double effort_for_vertex = unreachable);

}  // namespace haulplan::roads
