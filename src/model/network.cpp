#include "haulplan/network.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haulplan/error.hpp"
#include "model/quantity.hpp"
#include "text/wording.hpp"

namespace haulplan {

std::size_t Network::add_node(const std::string& id) {
    const auto [entry, is_new] = index_.try_emplace(id, nodes_.size());
    if (is_new) {
        nodes_.push_back({.id = id});
        source_.reset();
    }
    return entry->second;
}

void Network::add_link(const std::string& from, const std::string& to, double distance,
                       std::optional<double> duration) {
    if (const auto fault = quantity_fault(distance)) {
        throw InputError(fmt::format("link from {} to {}: distance {}", quote(from), quote(to), *fault));
    }
    connect({add_node(from), add_node(to), distance, duration});
}

void Network::connect(Link link) {
    if (std::max(link.from, link.to) >= nodes_.size() || quantity_fault(link.distance))
        throw InputError("a link needs two nodes of the network, and a distance of 0 or more");
    link.whole = links_.size();
    links_.push_back(link);
    source_.reset();
}

void Network::set_through(std::size_t node, bool through) {
    nodes_.at(node).through = through;
    source_.reset();
}

void Network::set_position(std::size_t node, Position position) {
    nodes_.at(node).position = position;
    source_.reset();
}

void Network::make_map(std::vector<TurnRule> rules) {
    for (const Node& node : nodes_) {
        if (!node.position || !node.position->geographic)
            throw InputError(fmt::format("node {} of a map needs a latitude and longitude", quote(node.id)));
    }
    for (const TurnRule& rule : rules) {
        if (rule.ways.size() < 2 || rule.node >= nodes_.size())
            throw InputError("a turn rule needs two ways or more, and a node of the network");
    }
    is_map_ = true;
    turn_rules_ = std::move(rules);
    source_.reset();
}

void Network::set_details(std::shared_ptr<const roads::MapDetails> details) {
    details_ = std::move(details);
    source_.reset();
}

void Network::set_profile(const TruckProfile& profile) {
    profile_ = profile;
    if (source_ && is_map_) source_->profile = profile;
}

RouteChoice Network::route() const {
    return route_.value_or(is_map_ ? RouteChoice::quickest : RouteChoice::shortest);
}

void Network::set_route(RouteChoice route) {
    route_ = route;
    // A file's cost column allows no choice of route.
    if (source_ && source_->cost && route == RouteChoice::quickest) source_.reset();
    if (source_ && !source_->cost) source_->route = route;
}

std::size_t Network::split(const std::vector<std::pair<std::size_t, double>>& shares, Position position) {
    const std::size_t node = nodes_.size();
    std::string id = fmt::format("@{:.6f},{:.6f}", position.y, position.x);
    while (!index_.emplace(id, node).second) id += '+';
    nodes_.push_back({id, true, position});
    for (const auto& [index, share] : shares) {
        Link& first = links_.at(index);
        Link second = first;
        first.to = second.from = node;
        first.distance *= share;
        second.distance -= first.distance;
        if (second.duration) *second.duration -= first.duration.emplace(*second.duration * share);
        links_.push_back(second);
    }
    return node;
}

void Network::alter(const std::vector<std::size_t>& links, const RoadChange& change) {
    // For each whole link, its length and its number of pieces.
    std::unordered_map<std::size_t, std::pair<double, double>> wholes;
    for (const std::size_t index : links) {
        auto& [length, pieces] = wholes[links_.at(index).whole];
        length += links_[index].distance;
        ++pieces;
    }
    for (const std::size_t index : links) {
        Link& link = links_[index];
        const auto [length, pieces] = wholes[link.whole];
        const double share = length > 0 ? link.distance / length : 1 / pieces;
        link.closed = change.closed.value_or(link.closed);
        if (change.distance) link.distance = share * *change.distance;
        if (change.duration) link.duration = share * *change.duration;
        link.stated_distance = link.stated_distance || change.distance.has_value();
        link.stated_duration = link.stated_duration || change.duration.has_value();
        if (change.slowdown) link.duration = *change.slowdown * link.duration.value_or(link.distance);
    }
    changes_.push_back(change);
}

std::optional<std::size_t> Network::find(const std::string& id) const {
    const auto entry = index_.find(id);
    return entry == index_.end() ? std::nullopt : std::optional(entry->second);
}

}  // namespace haulplan
