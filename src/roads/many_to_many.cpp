#include "roads/many_to_many.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <string>

#include "model/hubs.hpp"
#include "roads/dijkstra.hpp"
#include "roads/sweep.hpp"
#include "system/threads.hpp"

namespace haulplan::roads {
namespace {

/// With fewer hubs than this, a search from each is done before a hierarchy could be built.
constexpr std::size_t hubs_worth_a_hierarchy = 100;
/// The graph of a map's turns contracts badly near the top, so only the vertices are contracted that take
/// less work than they save: up to so many arc scans for each hub. That pays with fewer hubs.
constexpr double scans_for_hub = 12;
constexpr std::size_t hubs_worth_a_core = 24;

template <class Length>
std::optional<Hierarchy<Length>> hierarchy_for(const Adjacency<Length>& out, std::size_t hubs, bool is_map) {
    if (hubs < (is_map ? hubs_worth_a_core : hubs_worth_a_hierarchy)) return std::nullopt;
    if (is_map)
        return contract(out, std::numeric_limits<std::size_t>::max(),
                        scans_for_hub * static_cast<double>(hubs));
    // Dijkstra, with its heap, takes about three times as long over an arc as contraction does.
    return contract(out, 3 * hubs * out.arcs());
}

template <class Length>
void search_from_each(const Adjacency<Length>& out, const std::vector<Vertex>& sources,
                      const std::vector<Vertex>& targets, LengthTable table, unsigned threads) {
    std::vector<std::size_t> hubs_at(out.vertices());
    for (const Vertex target : targets) ++hubs_at[target];
    parallel_for(sources.size(), threads, [&] {
        return [&, search = Dijkstra<Length>(out.vertices())](std::size_t from) mutable {
            std::size_t found = 0;
            search.run(out, sources[from],
                       [&](Vertex vertex) { return (found += hubs_at[vertex]) == targets.size(); });
            const LengthRow row = table.row(from);
            for (std::size_t to = 0; to < targets.size(); ++to) row.set(to, search.distance(targets[to]));
        };
    });
}

template <class Length>
void fill_table(const TruckRoads& roads, const std::vector<std::size_t>& nodes, LengthTable table,
                unsigned threads) {
    const Graph<Length> graph(roads, nodes);
    std::vector<Vertex> sources;
    std::vector<Vertex> targets;
    for (const std::size_t node : nodes) {
        sources.push_back(graph.departure(node));
        targets.push_back(graph.arrival(node));
    }

    if (const auto hierarchy = hierarchy_for(graph.out(), nodes.size(), roads.network().is_map())) {
        sweep(*hierarchy, sources, targets, table, threads);
    } else {
        search_from_each(graph.out(), sources, targets, table, threads);
    }

    // The two vertices of a zone, or of a stop on a map, are one place.
    for (std::size_t from = 0; from < nodes.size(); ++from) {
        if (sources[from] == targets[from]) continue;
        for (std::size_t to = 0; to < nodes.size(); ++to) {
            if (sources[to] == sources[from]) table.row(from).set(to, Length{});
        }
    }
}

}  // namespace

Legs legs_between(const TruckRoads& roads, const std::vector<Hub>& hubs, Measures measures,
                  unsigned threads) {
    const Network& network = roads.network();
    std::vector<std::size_t> nodes(hubs.size());
    std::ranges::transform(hubs, nodes.begin(), [&](const Hub& hub) { return node_of(network, hub); });
    std::vector<std::string> ids(hubs.size());
    std::ranges::transform(hubs, ids.begin(), &Hub::id);
    Legs legs;
    if (measures != Measures::durations) legs.distances = std::make_shared<HubMatrix>(ids);
    if (measures != Measures::distances) legs.durations = std::make_shared<HubMatrix>(ids);

    if (network.route() == RouteChoice::quickest) {
        fill_table<TimedLength>(roads, nodes, {legs.durations.get(), legs.distances.get()}, threads);
    } else if (legs.durations || network.is_map()) {
        fill_table<TimedLength>(roads, nodes, {legs.distances.get(), legs.durations.get()}, threads);
    } else {
        fill_table<double>(roads, nodes, {legs.distances.get()}, threads);
    }
    return legs;
}

}  // namespace haulplan::roads
