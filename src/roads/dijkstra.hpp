#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

#include "roads/graph.hpp"

namespace haulplan::roads {

/// A reusable search. A run costs what it visits, not the size of the graph.
template <class Length>
class Dijkstra {
public:
    explicit Dijkstra(std::size_t vertices) : distance_(vertices, endless<Length>), parent_(vertices) {}

    /// Settles vertices in order of distance from `source`, until `done(vertex)`. `out[vertex]` gives arcs.
    /// Paths longer than `radius`, and paths through `avoided`, are not followed.
    template <class Out, class Done>
    void run(const Out& out, Vertex source, Done done, Length radius = endless<Length>,
             Vertex avoided = ~Vertex{0}) {
        const Arc<Length> start{source};
        run_from_all(out, {&start, 1}, done, radius, avoided);
    }

    /// Likewise from several vertices, each of which has a distance to begin with.
    template <class Out, class Done>
    void run_from_all(const Out& out, std::span<const Arc<Length>> starts, Done done,
                      Length radius = endless<Length>, Vertex avoided = ~Vertex{0}) {
        for (const Vertex vertex : reached_) distance_[vertex] = endless<Length>;
        reached_.clear();
        queue_.clear();
        for (const auto& [vertex, distance] : starts) reach(vertex, vertex, distance);
        while (!queue_.empty()) {
            std::pop_heap(queue_.begin(), queue_.end(), Farther{});
            const auto [vertex, distance] = queue_.back();
            queue_.pop_back();
            if (distance > distance_[vertex]) continue;
            if (done(vertex)) return;
            for (const Arc<Length>& arc : out[vertex]) {
                const Length total = distance + arc.length;
                if (total < distance_[arc.head] && total <= radius && arc.head != avoided) {
                    reach(arc.head, vertex, total);
                }
            }
        }
    }

    /// The length of the shortest path found so far; final once the vertex is settled.
    [[nodiscard]] Length distance(Vertex vertex) const { return distance_[vertex]; }

    /// From the source to a vertex that was reached, both included.
    [[nodiscard]] std::vector<Vertex> path(Vertex target) const {
        std::vector<Vertex> vertices{target};
        while (parent_[vertices.back()] != vertices.back()) vertices.push_back(parent_[vertices.back()]);
        std::ranges::reverse(vertices);
        return vertices;
    }

private:
    struct Farther {
        bool operator()(const Arc<Length>& a, const Arc<Length>& b) const { return a.length > b.length; }
    };

    void reach(Vertex vertex, Vertex parent, Length distance) {
        if (distance_[vertex] == endless<Length>) reached_.push_back(vertex);
        distance_[vertex] = distance;
        parent_[vertex] = parent;
        queue_.push_back({vertex, distance});
        std::push_heap(queue_.begin(), queue_.end(), Farther{});
    }

    std::vector<Length> distance_;
    std::vector<Vertex> parent_;
    std::vector<Vertex> reached_;
    std::vector<Arc<Length>> queue_;
};

}  // namespace haulplan::roads
