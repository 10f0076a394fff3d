#include "roads/turn_graph.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <unordered_map>

namespace haulplan::roads {
namespace {

/// A run ends here at the latest, so that a loop with no way out ends too.
constexpr std::size_t longest_run = 1000;

/// How a truck has come to the end of a link.
struct Approach {
    std::uint32_t link = 0;
    /// It has turned from public roads into local ones, and may not go back.
    bool arriving = false;
    /// The rules whose first ways it has followed, each with the index of the way that it is on.
    std::vector<std::pair<std::size_t, std::size_t>> rules{};

    bool operator<(const Approach& other) const {
        return std::tie(link, arriving, rules) < std::tie(other.link, other.arriving, other.rules);
    }
};

class TurnBuilder {
public:
    TurnBuilder(const Network& network, std::span<const std::size_t> stops)
        : network_(network), links_(network.links()), leaving_(network.nodes().size()) {
        for (std::uint32_t link = 0; link < links_.size(); ++link) {
            if (!links_[link].closed) leaving_[links_[link].from].push_back(link);
        }
        for (std::size_t rule = 0; rule < network.turn_rules().size(); ++rule)
            rules_at_[network.turn_rules()[rule].node].push_back(rule);
        for (const std::size_t node : stops) {
            if (!arrival_run_.emplace(node, graph_.runs.size()).second) continue;
            graph_.stops.push_back({node, add_vertex(node), add_vertex(node)});
            graph_.runs.push_back({{}, graph_.stops.back().arrival});
        }
    }

    TurnGraph build() && {
        for (const TurnGraph::Stop& stop : graph_.stops) {
            for (const std::uint32_t link : leaving_[stop.node])
                graph_.moves.emplace_back(stop.departure, run_from({link}));
        }
        while (!waiting_.empty()) {
            const auto& [approach, vertex] = *waiting_.back();
            waiting_.pop_back();
            for (const Approach& next : choices(approach)) graph_.moves.emplace_back(vertex, run_from(next));
            if (const auto stop = arrival_run_.find(graph_.nodes[vertex]); stop != arrival_run_.end())
                graph_.moves.emplace_back(vertex, stop->second);
        }
        return std::move(graph_);
    }

private:
    Vertex add_vertex(std::size_t node) {
        graph_.nodes.push_back(node);
        return static_cast<Vertex>(graph_.nodes.size() - 1);
    }

    std::uint32_t run_from(Approach approach) {
        const auto [known, is_new] = run_of_.emplace(approach, graph_.runs.size());
        if (!is_new) return known->second;
        std::vector<std::uint32_t> links{approach.link};
        while (links.size() < longest_run && !arrival_run_.contains(links_[approach.link].to)) {
            std::vector<Approach> next = choices(approach);
            if (next.size() != 1) break;
            approach = std::move(next.front());
            links.push_back(approach.link);
        }
        const auto [end, is_new_end] = vertex_of_.emplace(approach, 0);
        if (is_new_end) {
            end->second = add_vertex(links_[approach.link].to);
            waiting_.push_back(&*end);
        }
        graph_.runs.push_back({std::move(links), end->second});
        return known->second;
    }

    [[nodiscard]] static bool turns_round(const Network::Link& last, const Network::Link& next) {
        return next.to == last.from && next.way == last.way;
    }

    /// Whether the rule, on whose way `index` the truck is, allows the next link. Notes it if it still binds.
    bool allows(std::size_t number, std::size_t index, const Network::Link& last, Approach& next) const {
        const Network::TurnRule& rule = network_.turn_rules()[number];
        const Network::Link& link = links_[next.link];
        if (index > 0 && link.way == last.way && link.way != rule.ways[index + 1]) {
            next.rules.emplace_back(number, index);
            return true;
        }
        // A ban from a way to itself is on turning round, not on going on.
        const bool follows = link.way == rule.ways[index + 1] &&
                             (rule.only || link.way != last.way || turns_round(last, link));
        if (!follows) return !rule.only;
        if (index + 2 == rule.ways.size()) return rule.only;
        next.rules.emplace_back(number, index + 1);
        return true;
    }

    [[nodiscard]] std::optional<Approach> after(const Approach& approach, std::uint32_t link) const {
        const Network::Link& last = links_[approach.link];
        if (approach.arriving && !links_[link].local) return std::nullopt;
        Approach next{link, approach.arriving || (links_[link].local && !last.local)};
        for (const auto& [rule, index] : approach.rules) {
            if (!allows(rule, index, last, next)) return std::nullopt;
        }
        const auto starting = rules_at_.find(last.to);
        if (starting == rules_at_.end()) return next;
        for (const std::size_t rule : starting->second) {
            if (network_.turn_rules()[rule].ways.front() == last.way && !allows(rule, 0, last, next))
                return std::nullopt;
        }
        std::ranges::sort(next.rules);
        next.rules.erase(std::unique(next.rules.begin(), next.rules.end()), next.rules.end());
        return next;
    }

    [[nodiscard]] std::vector<Approach> choices(const Approach& approach) const {
        const Network::Link& last = links_[approach.link];
        std::vector<Approach> choices;
        bool dead_end = true;
        for (const std::uint32_t link : leaving_[last.to]) {
            if (turns_round(last, links_[link]) || !network_.nodes()[last.to].through) continue;
            if (std::optional<Approach> next = after(approach, link)) {
                dead_end = dead_end && next->arriving && !approach.arriving;
                choices.push_back(std::move(*next));
            }
        }
        for (const std::uint32_t link : leaving_[last.to]) {
            if (!dead_end || !turns_round(last, links_[link])) continue;
            if (std::optional<Approach> next = after(approach, link)) choices.push_back(std::move(*next));
        }
        return choices;
    }

    const Network& network_;
    const std::vector<Network::Link>& links_;
    std::vector<std::vector<std::uint32_t>> leaving_;
    std::unordered_map<std::size_t, std::vector<std::size_t>> rules_at_;
    std::unordered_map<std::size_t, std::uint32_t> arrival_run_;
    std::map<Approach, std::uint32_t> run_of_;
    std::map<Approach, Vertex> vertex_of_;
    std::vector<const std::pair<const Approach, Vertex>*> waiting_;
    TurnGraph graph_;
};

}  // namespace

TurnGraph turn_graph(const Network& network, std::span<const std::size_t> stops) {
    return TurnBuilder(network, stops).build();
}

}  // namespace haulplan::roads
