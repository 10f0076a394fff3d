#include <algorithm>

#include "haulplan/roads.hpp"
#include "model/geometry.hpp"
#include "model/hubs.hpp"
#include "model/rules.hpp"
#include "roads/dijkstra.hpp"
#include "roads/sweep.hpp"
#include "system/threads.hpp"

namespace haulplan {
namespace {

using roads::Vertex;

/// With fewer hubs than this, a search from each is done before a hierarchy could be built.
constexpr std::size_t hubs_worth_a_hierarchy = 100;

HubMatrix empty_matrix(const std::vector<Hub>& hubs) {
    std::vector<std::string> ids(hubs.size());
    std::ranges::transform(hubs, ids.begin(), &Hub::id);
    return HubMatrix(std::move(ids));
}

template <class Length>
void search_from_each(const roads::Adjacency<Length>& out, const std::vector<Vertex>& sources,
                      const std::vector<Vertex>& targets, HubMatrix& matrix, unsigned threads) {
    std::vector<std::size_t> hubs_at(out.vertices());
    for (const Vertex target : targets) ++hubs_at[target];
    parallel_for(sources.size(), threads, [&] {
        return [&, search = roads::Dijkstra<Length>(out.vertices())](std::size_t from) mutable {
            std::size_t found = 0;
            search.run(out, sources[from],
                       [&](Vertex vertex) { return (found += hubs_at[vertex]) == targets.size(); });
            std::ranges::transform(targets, matrix.row(from).begin(),
                                   [&](Vertex to) { return roads::entry_for(search.distance(to)); });
        };
    });
}

HubMatrix straight_lines(const std::vector<Hub>& hubs, unsigned threads) {
    HubMatrix matrix = empty_matrix(hubs);
    std::vector<Position> positions(hubs.size());
    std::ranges::transform(hubs, positions.begin(), [](const Hub& hub) { return hub.position.value(); });
    parallel_for(hubs.size(), threads, [&] {
        return [&](std::size_t from) {
            std::ranges::transform(positions, matrix.row(from).begin(),
                                   [&](const Position& to) { return straight_line(positions[from], to); });
        };
    });
    return matrix;
}

template <class Length>
HubMatrix shortest_paths(const Network& network, const std::vector<Hub>& hubs, unsigned threads) {
    std::vector<std::size_t> nodes(hubs.size());
    std::ranges::transform(hubs, nodes.begin(), [&](const Hub& hub) { return node_of(network, hub); });
    const roads::Graph<Length> graph(network, nodes);
    std::vector<Vertex> sources;
    std::vector<Vertex> targets;
    for (const std::size_t node : nodes) {
        sources.push_back(graph.departure(node));
        targets.push_back(graph.arrival(node));
    }

    HubMatrix matrix = empty_matrix(hubs);
    // Dijkstra, with its heap, takes about three times as long over an arc as contraction does.
    const std::size_t effort = 3 * hubs.size() * graph.out().arcs();
    const auto hierarchy =
        hubs.size() < hubs_worth_a_hierarchy ? std::nullopt : roads::contract(graph.out(), effort);
    if (hierarchy) {
        roads::sweep(*hierarchy, sources, targets, matrix, threads);
    } else {
        search_from_each(graph.out(), sources, targets, matrix, threads);
    }

    // The two vertices of a zone, or of a stop on a map, are one place.
    for (std::size_t from = 0; from < hubs.size(); ++from) {
        if (sources[from] == targets[from]) continue;
        for (std::size_t to = 0; to < hubs.size(); ++to) {
            if (sources[to] == sources[from]) matrix.row(from)[to] = 0;
        }
    }
    return matrix;
}

}  // namespace

HubMatrix shortest_distances(const Network& network, const std::vector<Hub>& hubs, unsigned threads) {
    return shortest_paths<double>(network, hubs, threads);
}

HubMatrix path_durations(const Network& network, const std::vector<Hub>& hubs, unsigned threads) {
    return shortest_paths<roads::TimedLength>(network, hubs, threads);
}

std::shared_ptr<const HubMatrix> hub_distances(const Problem& problem, unsigned threads) {
    if (problem.distances) return problem.distances;
    const std::vector<Hub> hubs = hubs_in_use(problem);
    return std::make_shared<HubMatrix>(problem.network ? shortest_distances(*problem.network, hubs, threads)
                                                       : straight_lines(hubs, threads));
}

Matrices hub_matrices(const Problem& problem, unsigned threads, std::shared_ptr<const HubMatrix> distances) {
    if (problem.durations) return {problem.distances, problem.durations};
    Matrices matrices{distances ? std::move(distances) : hub_distances(problem, threads)};
    const auto differs = [](const Network::Link& link) {
        return link.duration.value_or(link.distance) != link.distance;
    };
    if (problem.network && has_times(problem) && std::ranges::any_of(problem.network->links(), differs)) {
        const HubDirectory directory(problem);
        std::vector<Hub> hubs;
        for (const std::string& id : matrices.distances->hubs()) hubs.push_back(directory.hub(id));
        matrices.durations = std::make_shared<HubMatrix>(path_durations(*problem.network, hubs, threads));
    }
    return matrices;
}

}  // namespace haulplan
