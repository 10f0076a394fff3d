#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/hubs.hpp"
#include "roads/dijkstra.hpp"
#include "system/threads.hpp"

namespace haulplan {

void add_road_paths(const Problem& problem, Plan& plan, unsigned threads) {
    if (!problem.network) throw InputError("road paths need a network, and this problem has none");
    const Network& network = *problem.network;
    const HubDirectory directory(problem);

    std::vector<std::size_t> nodes;
    // Each with the index of the node before it.
    std::vector<std::pair<Stop*, std::size_t>> legs;
    for (Route& route : plan.routes) {
        const std::size_t first = nodes.size();
        for (Stop& stop : route.stops) {
            if (stop.action == Action::rest) continue;
            if (nodes.size() > first) legs.emplace_back(&stop, nodes.size() - 1);
            nodes.push_back(node_of(network, directory.hub(stop.hub)));
        }
    }
    const roads::Graph<roads::TimedLength> graph(network, nodes);
    parallel_for(legs.size(), threads, [&] {
        return [&, search =
                       roads::Dijkstra<roads::TimedLength>(graph.out().vertices())](std::size_t leg) mutable {
            const auto [stop, previous] = legs[leg];
            const std::size_t from = nodes[previous];
            const std::size_t to = nodes[previous + 1];
            const roads::Vertex source = graph.departure(from);
            const roads::Vertex target = from == to ? source : graph.arrival(to);
            search.run(graph.out(), source, [&](roads::Vertex vertex) { return vertex == target; });
            stop->path.clear();
            if (search.distance(target).distance == unreachable) return;
            for (const std::size_t node : graph.nodes_along(search.path(target)))
                stop->path.push_back(network.nodes()[node].id);
        };
    });
}

}  // namespace haulplan
