#include "roads/components.hpp"

#include <algorithm>
#include <numeric>

namespace haulplan::roads {
namespace {

class DepthFirst {
public:
    explicit DepthFirst(const Digraph& graph) : graph_(graph), seen_(graph.vertices()) {}

    /// Appends the unseen vertices that `root` reaches, each after all that it leads to.
    void finish_from(std::uint32_t root, std::vector<std::uint32_t>& finished) {
        enter(root);
        while (!stack_.empty()) {
            auto& [vertex, tried] = stack_.back();
            if (tried < graph_[vertex].size()) {
                enter(graph_[vertex][tried++]);
            } else {
                finished.push_back(vertex);
                stack_.pop_back();
            }
        }
    }

private:
    void enter(std::uint32_t vertex) {
        if (seen_[vertex]) return;
        seen_[vertex] = true;
        stack_.emplace_back(vertex, 0);
    }

    const Digraph& graph_;
    std::vector<bool> seen_;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> stack_;
};

}  // namespace

Digraph::Digraph(std::size_t vertices, const Edges& edges, bool reversed)
    : first_(vertices + 2), heads_(edges.size()) {
    for (const auto& [one, other] : edges) ++first_[(reversed ? other : one) + 2];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    for (const auto& [one, other] : edges)
        heads_[first_[(reversed ? other : one) + 1]++] = reversed ? one : other;
}

void for_each_component(const Digraph& out, const Digraph& in,
                        const std::function<void(const std::vector<std::uint32_t>&)>& visit) {
    std::vector<std::uint32_t> order;
    DepthFirst forwards(out);
    for (std::uint32_t vertex = 0; vertex < out.vertices(); ++vertex) forwards.finish_from(vertex, order);
    std::ranges::reverse(order);
    // In reverse finishing order, each backward search finds exactly one component.
    DepthFirst backwards(in);
    std::vector<std::uint32_t> component;
    for (const std::uint32_t root : order) {
        component.clear();
        backwards.finish_from(root, component);
        if (!component.empty()) visit(component);
    }
}

}  // namespace haulplan::roads
