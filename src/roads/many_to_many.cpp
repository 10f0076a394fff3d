#include "roads/many_to_many.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <string>

#include "model/hubs.hpp"
#include "roads/dijkstra.hpp"
#include "roads/hub_labels.hpp"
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
/// Labels are the shorter the smaller the core is.
constexpr double scans_below_labels = 1e5;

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

/// A graph, with each hub's vertex to leave from and to arrive at.
template <class Length>
struct Ends {
    Ends(const TruckRoads& roads, const std::vector<std::size_t>& nodes) : graph(roads, nodes) {
        for (const std::size_t node : nodes) {
            sources.push_back(graph.departure(node));
            targets.push_back(graph.arrival(node));
        }
    }

    Graph<Length> graph;
    std::vector<Vertex> sources;
    std::vector<Vertex> targets;
};

template <class Length>
void fill_table(const Ends<Length>& ends, bool is_map, LengthTable table, unsigned threads) {
    const auto& [graph, sources, targets] = ends;
    if (const auto hierarchy = hierarchy_for(graph.out(), sources.size(), is_map)) {
        sweep(*hierarchy, sources, targets, table, threads);
    } else {
        search_from_each(graph.out(), sources, targets, table, threads);
    }

    // The two vertices of a zone, or of a stop on a map, are one place.
    for (std::size_t from = 0; from < sources.size(); ++from) {
        if (sources[from] == targets[from]) continue;
        for (std::size_t to = 0; to < sources.size(); ++to) {
            if (sources[to] == sources[from]) table.row(from).set(to, Length{});
        }
    }
}

/// A matrix for each part of a length, or null where that is not wanted.
struct Parts {
    std::shared_ptr<HubMatrix>* chosen;
    std::shared_ptr<HubMatrix>* other;
};

template <class Length>
void find_legs(const TruckRoads& roads, const std::vector<std::size_t>& nodes,
               const std::vector<std::string>& ids, Parts parts, unsigned threads, Storage storage) {
    const Ends<Length> ends(roads, nodes);
    if (storage == Storage::whole) {
        const auto make = [&](std::shared_ptr<HubMatrix>* part) {
            return part != nullptr ? (*part = std::make_shared<HubMatrix>(ids)).get() : nullptr;
        };
        return fill_table(ends, roads.network().is_map(), {make(parts.chosen), make(parts.other)}, threads);
    }
    const auto labels = std::make_shared<const HubLabels<Length>>(
        contract(ends.graph.out(), std::numeric_limits<std::size_t>::max(), scans_below_labels).value(),
        ends.sources, ends.targets, threads);
    for (const bool chosen : {true, false}) {
        std::shared_ptr<HubMatrix>* const part = chosen ? parts.chosen : parts.other;
        if (part == nullptr) continue;
        *part = std::make_shared<HubMatrix>(ids, [labels, nodes, chosen](std::size_t from, std::size_t to) {
            return nodes[from] == nodes[to] ? 0 : part_of(labels->between(from, to), chosen);
        });
    }
}

}  // namespace

Legs legs_between(const TruckRoads& roads, const std::vector<Hub>& hubs, Measures measures, unsigned threads,
                  Storage storage) {
    const Network& network = roads.network();
    std::vector<std::size_t> nodes(hubs.size());
    std::ranges::transform(hubs, nodes.begin(), [&](const Hub& hub) { return node_of(network, hub); });
    std::vector<std::string> ids(hubs.size());
    std::ranges::transform(hubs, ids.begin(), &Hub::id);
    Legs legs;
    Parts parts{measures != Measures::durations ? &legs.distances : nullptr,
                measures != Measures::distances ? &legs.durations : nullptr};
    const bool quickest = network.route() == RouteChoice::quickest;
    if (quickest) std::swap(parts.chosen, parts.other);
    if (quickest || measures != Measures::distances || network.is_map()) {
        find_legs<TimedLength>(roads, nodes, ids, parts, threads, storage);
    } else {
        find_legs<double>(roads, nodes, ids, parts, threads, storage);
    }
    return legs;
}

}  // namespace haulplan::roads
