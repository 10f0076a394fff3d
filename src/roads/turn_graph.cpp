#include "roads/turn_graph.hpp"

#include <optional>
#include <utility>

#include "roads/turns.hpp"
#include "roads/weighting.hpp"

namespace haulplan::roads {
namespace {

/// A run ends here at the latest, so that a loop with no way out ends too.
constexpr std::size_t longest_run = 1000;
constexpr std::uint32_t not_made = ~std::uint32_t{0};

class TurnBuilder {
public:
    TurnBuilder(const TruckRoads& roads, std::span<const std::size_t> stops)
        : links_(roads.network().links()),
          turns_(roads),
          weighting_(roads),
          arrival_(roads.network().nodes().size(), not_made) {
        for (const std::size_t node : stops) {
            if (arrival_[node] != not_made) continue;
            graph_.stops.push_back({node, add_vertex(node), add_vertex(node)});
            arrival_[node] = graph_.stops.back().arrival;
        }
    }

    TurnGraph build() && {
        std::vector<Turns::Turn> choices;
        for (const TurnGraph::Stop& stop : graph_.stops) {
            turns_.from_stop(stop.node, choices);
            for (const auto [next, penalties] : choices)
                add_move(stop.departure, Weighting::of_penalties(penalties), next);
        }
        while (!waiting_.empty()) {
            const auto [approach, vertex] = waiting_.back();
            waiting_.pop_back();
            turns_.after(approach, choices);
            for (const Turns::Turn& turn : choices) add_move(vertex, length_of(approach, turn), turn.next);
            const Vertex arrival = arrival_[graph_.nodes[vertex]];
            if (const auto penalties = arrival != not_made ? turns_.to_stop(approach) : std::nullopt)
                graph_.moves.push_back({vertex, arrival, Weighting::of_penalties(*penalties)});
        }
        return std::move(graph_);
    }

private:
    /// A run, with where it ends.
    struct Stretch {
        TurnGraph::Run run;
        TimedLength length;
        Vertex head;
    };

    Vertex add_vertex(std::size_t node) {
        graph_.nodes.push_back(node);
        return static_cast<Vertex>(graph_.nodes.size() - 1);
    }

    /// The table's entry for the approach. The reference lasts until the next call.
    std::uint32_t& entry(std::vector<std::uint32_t>& table, Approach approach) const {
        if (approach >= table.size()) table.resize(turns_.approaches(), not_made);
        return table[approach];
    }

    [[nodiscard]] TimedLength length_of(Approach approach, const Turns::Turn& turn) const {
        return weighting_.of_turn(turns_.link_of(approach), turns_.link_of(turn.next)) +
               Weighting::of_penalties(turn.penalties);
    }

    void add_move(Vertex tail, TimedLength turn, Approach next) {
        if (entry(stretch_of_, next) == not_made) {
            stretch_of_[next] = static_cast<std::uint32_t>(stretches_.size());
            stretches_.push_back(follow(next));
        }
        const auto& [run, length, head] = stretches_[stretch_of_[next]];
        graph_.moves.push_back({tail, head, turn + length, run});
    }

    Stretch follow(Approach approach) {
        const auto begin = static_cast<std::uint32_t>(graph_.links.size());
        TimedLength length;
        while (true) {
            const std::uint32_t link = graph_.links.emplace_back(turns_.link_of(approach));
            length = length + weighting_.of_link(link);
            if (graph_.links.size() - begin == longest_run || arrival_[links_[link].to] != not_made) break;
            turns_.after(approach, onward_);
            if (onward_.size() != 1) break;
            length = length + length_of(approach, onward_.front());
            approach = onward_.front().next;
        }
        Vertex& head = entry(vertex_of_, approach);
        if (head == not_made) {
            head = add_vertex(links_[graph_.links.back()].to);
            waiting_.emplace_back(approach, head);
        }
        return {{begin, static_cast<std::uint32_t>(graph_.links.size())}, length, head};
    }

    const std::vector<Network::Link>& links_;
    Turns turns_;
    Weighting weighting_;
    /// By node.
    std::vector<Vertex> arrival_;
    /// By approach: the stretch that begins with it, and the vertex that it is.
    std::vector<std::uint32_t> stretch_of_;
    std::vector<Vertex> vertex_of_;
    std::vector<Stretch> stretches_;
    std::vector<std::pair<Approach, Vertex>> waiting_;
    std::vector<Turns::Turn> onward_;
    TurnGraph graph_;
};

}  // namespace

TurnGraph turn_graph(const TruckRoads& roads, std::span<const std::size_t> stops) {
    return TurnBuilder(roads, stops).build();
}

}  // namespace haulplan::roads
