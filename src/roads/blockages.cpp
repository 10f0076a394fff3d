#include "roads/blockages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "roads/dijkstra.hpp"

namespace haulplan::roads {
namespace {

constexpr std::size_t most_causes_named = 3;

std::string blockages_along(const TruckRoads& roads, const std::vector<std::uint32_t>& links) {
    std::vector<std::string> causes;
    const auto note = [&](std::string cause) {
        if (std::ranges::count(causes, cause) == 0) causes.push_back(std::move(cause));
    };
    for (std::size_t index = 0; index < links.size(); ++index) {
        const Network::Link& link = roads.network().links()[links[index]];
        if (index > 0 && roads.is_blocked_at(link.from))
            note(fmt::format("on way {}, {}", link.way, roads.blockage_at(link.from)));
        if (roads.is_blocked(links[index])) note(roads.blockage(links[index]));
    }
    if (const std::size_t count = causes.size(); count > most_causes_named) {
        causes.resize(most_causes_named);
        causes.push_back(fmt::format("and {} more", count - most_causes_named));
    }
    return fmt::format("{}", fmt::join(causes, "; "));
}

}  // namespace

std::vector<std::string> blockages(const Network& network, const TruckProfile& truck,
                                   const std::vector<std::pair<std::size_t, std::size_t>>& legs) {
    std::vector<std::size_t> stops;
    std::map<std::size_t, std::vector<std::size_t>> legs_from;
    for (std::size_t leg = 0; leg < legs.size(); ++leg) {
        stops.insert(stops.end(), {legs[leg].first, legs[leg].second});
        legs_from[legs[leg].first].push_back(leg);
    }
    const TruckRoads roads(network, truck, Heed::nothing);
    const Graph<TimedLength> graph(roads, stops);
    Dijkstra<TimedLength> search(graph.out().vertices());
    std::vector<std::string> causes(legs.size());
    for (const auto& [from, own] : legs_from) {
        search.run(graph.out(), graph.departure(from), [](Vertex) { return false; });
        for (const std::size_t leg : own) {
            const Vertex target = graph.arrival(legs[leg].second);
            if (search.distance(target).order != unreachable)
                causes[leg] = blockages_along(roads, graph.links_along(search.path(target)));
        }
    }
    return causes;
}

}  // namespace haulplan::roads
