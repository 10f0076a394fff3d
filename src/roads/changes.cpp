#include "roads/changes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/geometry.hpp"
#include "model/quantity.hpp"
#include "roads/link_index.hpp"
#include "roads/road_points.hpp"
#include "roads/truck_roads.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace roads {
namespace {

/// In kilometres.
constexpr double furthest_point = 0.1;
constexpr double much_nearer = 0.025;
constexpr double widest_divide = 0.15;

/// Indices of whole links.
using Wholes = std::set<std::size_t>;

std::size_t node_named(const Network& network, const std::string& id) {
    if (const auto node = network.find(id)) return *node;
    throw InputError(fmt::format("node {} is not in the network", quote(id)));
}

Wholes wholes_between(const Network& network, std::size_t from, std::size_t to) {
    Wholes leaving;
    Wholes both;
    const std::vector<Network::Link>& links = network.links();
    for (std::size_t index = 0; index < links.size(); ++index) {
        if (links[index].from == from && links[index].whole == index) leaving.insert(index);
    }
    for (const Network::Link& link : links) {
        if (link.to == to && leaving.contains(link.whole)) both.insert(link.whole);
    }
    return both;
}

Wholes wholes_by_ends(const Network& network, const RoadChange& change) {
    const std::size_t one = node_named(network, change.from);
    const std::size_t other = node_named(network, change.to);
    Wholes wholes = wholes_between(network, one, other);
    Wholes back = wholes_between(network, other, one);
    if (change.two_way) wholes.merge(back);
    if (!wholes.empty()) return wholes;
    throw InputError(fmt::format("no link leads from {} to {}{}", quote(change.from), quote(change.to),
                                 back.empty() ? "" : "; there is one in the other direction"));
}

double bearing_of(const Network& network, std::size_t link) {
    return bearing(network.nodes()[network.links()[link].from].position.value(),
                   network.nodes()[network.links()[link].to].position.value());
}

/// For a point on a one-way road, the nearest link of a like one that runs the other way beside it.
std::optional<std::size_t> other_carriageway(const Network& network, const LinkIndex& index,
                                             const LinkIndex::Nearest& found) {
    if (index.reverse_of(found)) return std::nullopt;
    const TruckRoads roads(network);
    const double own = bearing_of(network, found.link);
    const auto opposite = index.nearest(found.position, widest_divide, [&](std::size_t link) {
        const Position start = network.nodes()[network.links()[link].from].position.value();
        return roads.road(link).rank == roads.road(found.link).rank &&
               std::abs(std::remainder(bearing_of(network, link) - own, 360.0)) > 135 &&
               !index.reverse_of({.link = link, .position = start});
    });
    return opposite ? std::optional(opposite->link) : std::nullopt;
}

/// A public road is meant, unless another is much nearer.
LinkIndex::Nearest road_at(const Network& network, const LinkIndex& index, Position point) {
    const auto found = index.nearest(point, furthest_point);
    if (!found) throw InputError(index.miss(point, furthest_point));
    const TruckRoads roads(network, std::nullopt, Heed::nothing);
    return index
        .nearest(point, std::min(found->kilometres + much_nearer, furthest_point),
                 [&](std::size_t link) { return roads.access(link) <= Access::local; })
        .value_or(*found);
}

Wholes wholes_at(const Network& network, const RoadChange& change) {
    const LinkIndex index(network);
    const LinkIndex::Nearest found = road_at(network, index, change.point.value());
    std::optional<std::size_t> back = index.reverse_of(found);
    if (!back && change.two_way) back = other_carriageway(network, index, found);
    return {network.links()[found.link].whole, network.links()[back.value_or(found.link)].whole};
}

}  // namespace

void validate(const RoadChange& change) {
    const bool by_ends = !change.from.empty() || !change.to.empty();
    if ((by_ends ? 1 : 0) + (change.way ? 1 : 0) + (change.point ? 1 : 0) != 1 ||
        change.from.empty() != change.to.empty())
        throw InputError(R"(name the road by "from" and "to", by "way", or by "lat" and "lon")");
    if (!by_ends && (change.distance || change.duration))
        throw InputError(
            R"(a distance or duration is for one link, named by "from" and "to"; or give a "slowdown")");
    for (const std::optional<double>& figure : {change.distance, change.duration, change.slowdown}) {
        if (const auto fault = quantity_fault(figure.value_or(0))) throw InputError(*fault);
    }
}

std::vector<std::size_t> links_named(const Network& network, const RoadChange& change) {
    validate(change);
    if (change.from.empty() && !network.is_map())
        throw InputError(R"(only an OpenStreetMap has ways and points; name the road by "from" and "to")");
    Wholes wholes;
    if (!change.way) wholes = change.point ? wholes_at(network, change) : wholes_by_ends(network, change);
    std::vector<std::size_t> named;
    for (std::size_t index = 0; index < network.links().size(); ++index) {
        const Network::Link& link = network.links()[index];
        if (link.way == change.way || wholes.contains(link.whole)) named.push_back(index);
    }
    if (named.empty())
        throw InputError(fmt::format("{} is not in the map, or is not a road for trucks", road_text(change)));
    return named;
}

std::optional<std::string> open_carriageway_text(const Network& network, const RoadChange& closure) {
    if (!closure.from.empty()) return std::nullopt;
    const LinkIndex index(network);
    const std::vector<std::size_t> links = links_named(network, closure);
    const std::size_t middle = links[links.size() / 2];
    const Position start = network.nodes()[network.links()[middle].from].position.value();
    const LinkIndex::Nearest found = closure.point ? road_at(network, index, *closure.point)
                                                   : LinkIndex::Nearest{.link = middle, .position = start};
    const std::optional<std::size_t> other = other_carriageway(network, index, found);
    if (!other || network.links()[*other].closed) return std::nullopt;
    return fmt::format(
        "only one direction is closed: way {} is one-way, and way {} beside it, which carries the "
        "other direction, stays open; to close both, {}",
        network.links()[found.link].way, network.links()[*other].way,
        closure.point ? R"(add "two_way": true)" : "name that way too");
}

std::string road_text(const RoadChange& change) {
    if (change.way) return fmt::format("way {}", *change.way);
    if (change.point) return fmt::format("the road at {}, {}", change.point->y, change.point->x);
    return fmt::format("the road {} {} {} {}", change.two_way ? "between" : "from", quote(change.from),
                       change.two_way ? "and" : "to", quote(change.to));
}

}  // namespace roads

void change_road(Network& network, const RoadChange& change) {
    roads::restore_points(network, {change.from, change.to});
    network.alter(roads::links_named(network, change), change);
}

}  // namespace haulplan
