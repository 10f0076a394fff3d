#pragma once

#include <optional>
#include <vector>

#include "exact/bounds/hub_graph.hpp"
#include "exact/core/allowance.hpp"
#include "roads/dijkstra.hpp"

namespace haulplan::exact {

/// The cheapest ways between the nodes of a `HubGraph`, by way of any hubs, within one route.
class Ways {
public:
    Ways(const Model& model, HubGraph& graph);

    /// To every node. Empty if the allowance runs out.
    [[nodiscard]] std::vector<double> from(int node, Allowance& allowance);

private:
    void follow_roads(const Problem& problem, const HubMatrix& matrix);
    [[nodiscard]] std::vector<double> along_legs(int from, Allowance& allowance);

    HubGraph& graph_;
    /// Where legs cost by their length on a network, its few links stand in for the many legs.
    roads::Adjacency<double> roads_;
    /// By node. Empty if the roads are of no use.
    std::vector<roads::Vertex> vertices_;
    std::optional<roads::Dijkstra<double>> search_;
};

}  // namespace haulplan::exact
