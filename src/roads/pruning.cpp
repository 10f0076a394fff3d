#include "roads/pruning.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "roads/components.hpp"
#include "roads/weighting.hpp"

// Take any vertex as a pivot. The best path between two stops has no more penalties than the one by way of
// the pivot. So a move is of use only if a path through it, from some stop to some other, has no excess over
// that number.

namespace haulplan::roads {
namespace {

/// Stands for no path, and is far above any true number of penalties.
constexpr int no_path = 1 << 28;

/// Counts the fewest penalties along the moves, or against them.
class PenaltySearch {
public:
    PenaltySearch(const TurnGraph& graph, bool backwards)
        : graph_(graph), backwards_(backwards), moves_at_(graph.nodes.size(), numbered_moves(), false) {}

    /// From starts, each of which has its own number to begin with.
    [[nodiscard]] std::vector<int> from(const std::vector<std::pair<Vertex, int>>& starts) const {
        std::vector<int> fewest(graph_.nodes.size(), no_path);
        // Dial's algorithm: the counts are few, and each has a bucket.
        std::map<int, std::vector<Vertex>> buckets;
        const auto reach = [&](Vertex vertex, int count) {
            if (count < fewest[vertex]) buckets[fewest[vertex] = count].push_back(vertex);
        };
        for (const auto& [vertex, count] : starts) reach(vertex, count);
        for (auto& [count, bucket] : buckets) {
            while (!bucket.empty()) {
                const Vertex vertex = bucket.back();
                bucket.pop_back();
                if (fewest[vertex] < count) continue;
                for (const std::uint32_t index : moves_at_[vertex]) {
                    const TurnGraph::Move& move = graph_.moves[index];
                    reach(backwards_ ? move.tail : move.head, count + Weighting::penalties_in(move.length));
                }
            }
        }
        return fewest;
    }

private:
    [[nodiscard]] Digraph::Edges numbered_moves() const {
        Digraph::Edges edges;
        for (const TurnGraph::Move& move : graph_.moves)
            edges.emplace_back(backwards_ ? move.head : move.tail, edges.size());
        return edges;
    }

    const TurnGraph& graph_;
    bool backwards_;
    /// By vertex, the numbers of its moves.
    Digraph moves_at_;
};

/// One of the most vertices that reach each other with no penalty.
Vertex pivot_of(const TurnGraph& graph) {
    Digraph::Edges edges;
    for (const TurnGraph::Move& move : graph.moves) {
        if (Weighting::penalties_in(move.length) == 0) edges.emplace_back(move.tail, move.head);
    }
    std::pair<std::size_t, Vertex> largest;
    for_each_component({graph.nodes.size(), edges, false}, {graph.nodes.size(), edges, true},
                       [&](const std::vector<Vertex>& vertices) {
                           largest = std::max(largest, std::pair(vertices.size(), vertices.front()));
                       });
    return largest.second;
}

}  // namespace

void prune(TurnGraph& graph) {
    if (graph.stops.empty()) return;
    const PenaltySearch forwards(graph, false);
    const PenaltySearch backwards(graph, true);
    const Vertex pivot = pivot_of(graph);
    const std::vector<int> to_pivot = backwards.from({{pivot, 0}});
    const std::vector<int> from_pivot = forwards.from({{pivot, 0}});
    std::vector<std::pair<Vertex, int>> departures;
    std::vector<std::pair<Vertex, int>> arrivals;
    for (const TurnGraph::Stop& stop : graph.stops) {
        departures.emplace_back(stop.departure, -to_pivot[stop.departure]);
        arrivals.emplace_back(stop.arrival, -from_pivot[stop.arrival]);
    }
    const std::vector<int> excess_before = forwards.from(departures);
    const std::vector<int> excess_after = backwards.from(arrivals);
    std::erase_if(graph.moves, [&](const TurnGraph::Move& move) {
        return excess_after[move.head] == no_path ||
               excess_before[move.tail] + Weighting::penalties_in(move.length) + excess_after[move.head] > 0;
    });
}

}  // namespace haulplan::roads
