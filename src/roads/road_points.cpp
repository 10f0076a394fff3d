#include "roads/road_points.hpp"

#include <charconv>
#include <optional>
#include <utility>

#include "model/geometry.hpp"
#include "roads/map_details.hpp"

namespace haulplan::roads {
namespace {

// In kilometres.
constexpr double same_spot = 0.0005;
constexpr double on_the_road = 0.005;

/// A stop at a barrier would be on both sides of it.
bool is_barrier(const Network& network, std::size_t node) {
    const MapDetails* const map = network.details();
    return !network.nodes()[node].through ||
           (map != nullptr && node < map->nodes.size() && map->nodes[node].barrier != 0);
}

std::size_t split_at(const LinkIndex::Nearest& point, Network& network, LinkIndex& index) {
    std::vector<std::pair<std::size_t, double>> shares{{point.link, point.share}};
    if (const auto reverse = index.reverse_of(point)) shares.emplace_back(*reverse, 1 - point.share);
    const std::size_t node = network.split(shares, point.position);
    for (std::size_t piece = 1; piece <= shares.size(); ++piece) index.add(network.links().size() - piece);
    return node;
}

std::optional<Position> point_named(const std::string& id) {
    if (!id.starts_with('@')) return std::nullopt;
    Position point{.geographic = true};
    const char* const end = id.data() + id.size();
    const auto latitude = std::from_chars(id.data() + 1, end, point.y);
    if (latitude.ec != std::errc{} || latitude.ptr == end || *latitude.ptr != ',') return std::nullopt;
    const auto longitude = std::from_chars(latitude.ptr + 1, end, point.x);
    return longitude.ec == std::errc{} && longitude.ptr == end ? std::optional(point) : std::nullopt;
}

}  // namespace

std::size_t node_at(const LinkIndex::Nearest& point, Network& network, LinkIndex& index) {
    const Network::Link& link = network.links()[point.link];
    const std::size_t end = point.share < 0.5 ? link.from : link.to;
    const bool at_end = straight_line(network.nodes()[end].position.value(), point.position) <= same_spot;
    return at_end && !is_barrier(network, end) ? end : split_at(point, network, index);
}

void restore_points(Network& network, const std::vector<std::string>& ids) {
    std::optional<LinkIndex> index;
    for (const std::string& id : ids) {
        const std::optional<Position> point = point_named(id);
        if (!network.is_map() || !point || network.find(id)) continue;
        if (!index) index.emplace(network);
        if (auto found = index->nearest(*point, on_the_road)) {
            found->position = *point;
            split_at(*found, network, *index);
        }
    }
}

}  // namespace haulplan::roads
