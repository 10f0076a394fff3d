#include "roads/changes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "model/quantity.hpp"
#include "model/wording.hpp"
#include "roads/link_index.hpp"

namespace haulplan {
namespace roads {
namespace {

/// In kilometres.
constexpr double furthest_point = 0.1;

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

Wholes wholes_at(const Network& network, Position point) {
    LinkIndex index(network);
    for (std::size_t link = 0; link < network.links().size(); ++link) index.add(link);
    const auto found = index.nearest(point, furthest_point);
    if (!found) throw InputError(index.miss(point, furthest_point));
    return {network.links()[found->link].whole,
            network.links()[index.reverse_of(*found).value_or(found->link)].whole};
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
    if (!change.way)
        wholes = change.point ? wholes_at(network, *change.point) : wholes_by_ends(network, change);
    std::vector<std::size_t> named;
    for (std::size_t index = 0; index < network.links().size(); ++index) {
        const Network::Link& link = network.links()[index];
        if (link.way == change.way || wholes.contains(link.whole)) named.push_back(index);
    }
    if (named.empty())
        throw InputError(
            fmt::format("{} is not in the map, or is not a road that the truck may use", road_text(change)));
    return named;
}

std::string road_text(const RoadChange& change) {
    if (change.way) return fmt::format("way {}", *change.way);
    if (change.point) return fmt::format("the road at {}, {}", change.point->y, change.point->x);
    return fmt::format("the road {} {} {} {}", change.two_way ? "between" : "from", quote(change.from),
                       change.two_way ? "and" : "to", quote(change.to));
}

}  // namespace roads

void change_road(Network& network, const RoadChange& change) {
    network.alter(roads::links_named(network, change), change);
}

}  // namespace haulplan
