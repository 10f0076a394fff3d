#include <algorithm>

#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/hubs.hpp"
#include "model/rules.hpp"
#include "roads/dijkstra.hpp"
#include "roads/fleet_roads.hpp"
#include "system/threads.hpp"

namespace haulplan {
namespace {

/// The way to a stop, between two nodes.
struct LegToTrace {
    Stop* stop;
    std::size_t from;
    std::size_t to;
};

void trace(const roads::TruckRoads& truck, const std::vector<LegToTrace>& legs, unsigned threads) {
    const Network& network = truck.network();
    std::vector<std::size_t> nodes;
    for (const LegToTrace& leg : legs) nodes.insert(nodes.end(), {leg.from, leg.to});
    const roads::Graph<roads::TimedLength> graph(truck, nodes);
    parallel_for(legs.size(), threads, [&] {
        return [&, search =
                       roads::Dijkstra<roads::TimedLength>(graph.out().vertices())](std::size_t leg) mutable {
            const auto [stop, from, to] = legs[leg];
            const roads::Vertex source = graph.departure(from);
            const roads::Vertex target = from == to ? source : graph.arrival(to);
            search.run(graph.out(), source, [&](roads::Vertex vertex) { return vertex == target; });
            stop->path.clear();
            if (search.distance(target).order == unreachable) return;
            stop->path.push_back(network.nodes()[from].id);
            for (const std::uint32_t link : graph.links_along(search.path(target)))
                stop->path.push_back(network.nodes()[network.links()[link].to].id);
        };
    });
}

}  // namespace

void add_road_paths(const Problem& problem, Plan& plan, unsigned threads) {
    if (!problem.network) throw InputError("road paths need a network, and this problem has none");
    const HubDirectory directory(problem);
    const roads::FleetRoads fleet(*problem.network, problem);
    const auto trucks = index_by_id(problem.trucks);

    std::vector<std::vector<LegToTrace>> legs(fleet.groups.size());
    for (Route& route : plan.routes) {
        const auto truck = trucks.find(route.truck);
        const std::size_t group = truck != trucks.end() ? fleet.group_of[truck->second] : 0;
        std::optional<std::size_t> previous;
        for (Stop& stop : route.stops) {
            if (stop.action == Action::rest) continue;
            const std::size_t node = node_of(*problem.network, directory.hub(stop.hub));
            if (previous) legs[group].push_back({&stop, *previous, node});
            previous = node;
        }
    }
    for (std::size_t group = 0; group < legs.size(); ++group) {
        if (!legs[group].empty()) trace(fleet.groups[group], legs[group], threads);
    }
}

}  // namespace haulplan
