#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/hubs.hpp"
#include "roads/dijkstra.hpp"
#include "system/threads.hpp"

namespace haulplan {

void add_road_paths(const Problem& problem, Plan& plan, unsigned threads) {
    if (!problem.network) throw InputError("road paths need a network, and this problem has none");
    const Network& network = *problem.network;
    const roads::Graph<roads::TimedLength> graph(network);
    const HubDirectory directory(problem);

    std::vector<std::pair<const Stop*, Stop*>> legs;
    for (Route& route : plan.routes) {
        const Stop* previous = nullptr;
        for (Stop& stop : route.stops) {
            if (stop.action == Action::rest) continue;
            if (previous != nullptr) legs.emplace_back(previous, &stop);
            previous = &stop;
        }
    }
    parallel_for(legs.size(), threads, [&] {
        return [&, search =
                       roads::Dijkstra<roads::TimedLength>(graph.out().vertices())](std::size_t leg) mutable {
            const auto [previous, stop] = legs[leg];
            const std::size_t from = node_of(network, directory.hub(previous->hub));
            const std::size_t to = node_of(network, directory.hub(stop->hub));
            const roads::Vertex source = roads::Graph<>::departure(from);
            const roads::Vertex target = from == to ? source : graph.arrival(to);
            search.run(graph.out(), source, [&](roads::Vertex vertex) { return vertex == target; });
            stop->path.clear();
            if (search.distance(target).distance == unreachable) return;
            for (const roads::Vertex vertex : search.path(target)) {
                stop->path.push_back(network.nodes()[graph.node_at(vertex)].id);
            }
        };
    });
}

}  // namespace haulplan
