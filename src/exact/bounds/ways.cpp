#include "exact/bounds/ways.hpp"

#include <algorithm>
#include <numeric>

#include "model/hubs.hpp"

namespace haulplan::exact {

Ways::Ways(const Model& model, HubGraph& graph) : graph_(graph) {
    const Problem& problem = model.problem();
    const auto legs = static_cast<std::size_t>(graph.size()) * graph.size();
    // The links of a map are not in the problem's unit, and what a truck may pass depends on its size.
    if (!problem.distances && problem.network && !problem.network->is_map() && graph.road_rate() > 0 &&
        problem.network->links().size() < legs)
        follow_roads(problem, *model.matrices().distances);
}

/// A zone can be passed only by stopping there, so only if it is a hub in use.
void Ways::follow_roads(const Problem& problem, const HubMatrix& matrix) {
    const haulplan::Network& network = *problem.network;
    const HubDirectory directory(problem);
    const auto start = static_cast<roads::Vertex>(network.nodes().size());
    const roads::Vertex end = start + 1;
    std::vector<std::vector<roads::Arc<double>>> arcs(end + 1);
    for (int node = 0; node < graph_.start(); ++node) {
        const auto vertex =
            static_cast<roads::Vertex>(node_of(network, directory.hub(matrix.hubs()[graph_.row(node)])));
        vertices_.push_back(vertex);
        arcs[start].push_back({vertex, graph_.leg(graph_.start(), node)});
        arcs[vertex].push_back({end, graph_.leg(node, graph_.end())});
    }
    vertices_.insert(vertices_.end(), {start, end});
    for (const haulplan::Network::Link& link : network.links()) {
        const bool is_hub = !arcs[link.from].empty();
        if (!link.closed && (is_hub || network.nodes()[link.from].through))
            arcs[link.from].push_back(
                {static_cast<roads::Vertex>(link.to), graph_.road_rate() * link.distance});
    }
    for (const auto& out : arcs) roads_.append(out);
    search_.emplace(roads_.vertices());
}

std::vector<double> Ways::from(int node, Allowance& allowance) {
    if (!search_) return along_legs(node, allowance);
    if (!allowance.spend(50 * static_cast<double>(roads_.arcs()))) return {};
    search_->run(roads_, vertices_[node], [](roads::Vertex) { return false; });
    std::vector<double> least;
    // A leg's length was summed in another order.
    for (const roads::Vertex vertex : vertices_) least.push_back(search_->distance(vertex) * (1 - 1e-12));
    return least;
}

std::vector<double> Ways::along_legs(int from, Allowance& allowance) {
    std::vector<double> least(graph_.size(), unlimited);
    least[from] = 0;
    std::vector<int> open(graph_.end());
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty()) {
        if (open.size() % 16 == 0 && !allowance.spend(16 * graph_.row_time())) return {};
        const auto nearest = std::ranges::min_element(open, {}, [&](int node) { return least[node]; });
        const double so_far = least[*nearest];
        const std::vector<double>& legs = graph_.legs_from(*nearest);
        *nearest = open.back();
        open.pop_back();
        for (std::size_t node = 0; node < legs.size(); ++node)
            least[node] = std::min(least[node], so_far + legs[node]);
    }
    return least;
}

}  // namespace haulplan::exact
