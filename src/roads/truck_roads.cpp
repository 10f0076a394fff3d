#include "roads/truck_roads.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "roads/access.hpp"
#include "roads/turn_times.hpp"

namespace haulplan::roads {
namespace {

const MapDetails* details_or_none(const Network& network) {
    static const MapDetails none;
    return network.details() != nullptr ? network.details() : &none;
}

}  // namespace

TruckRoads::TruckRoads(const Network& network, const std::optional<TruckProfile>& truck, Heed heed,
                       double per_kilometre)
    : network_(&network),
      map_(details_or_none(network)),
      truck_(truck.value_or(network.profile())),
      heed_(heed),
      per_kilometre_(network.is_map() ? per_kilometre : 1),
      bound_(network.turn_rules().size(), true) {
    for (const Road& road : map_->roads) uses_.push_back(use_of(road));
    // A truck cannot be made to turn into a road that it may not use.
    const auto is_public = [&](std::uint32_t road) {
        return std::min(uses_[road].access, uses_[road + 1].access) <= Access::local;
    };
    for (std::size_t rule = 0; rule < std::min(bound_.size(), map_->rules.size()); ++rule) {
        const auto& [binds, roads] = map_->rules[rule];
        bound_[rule] = binds.at(class_of(truck_)) && (!network.turn_rules()[rule].only ||
                                                      std::all_of(roads.begin() + 1, roads.end(), is_public));
    }
}

TruckRoads::Use TruckRoads::use_of(const Road& road) const {
    const Passage& passage = road.passages.at(class_of(truck_));
    Access access = access_for(road, truck_);
    const bool blocked = access == Access::barred;
    if (blocked && heed_ == Heed::nothing && passage.exists)
        access = std::min(access_of_class(road, light), access_of_class(road, heavy));
    if (access == Access::barred) return {access, true};
    return {access, blocked, std::min(passage.speed, truck_.speed),
            std::min(passage.town_speed, truck_.speed)};
}

const LinkDetails* TruckRoads::details_of(std::size_t link) const {
    const std::size_t whole = network_->links()[link].whole;
    return whole < map_->links.size() ? &map_->links[whole] : nullptr;
}

std::uint32_t TruckRoads::barrier_at(std::size_t node) const {
    return node < map_->nodes.size() ? map_->nodes[node].barrier : 0;
}

Access TruckRoads::access(std::size_t link) const {
    if (heed_ == Heed::all && network_->links()[link].closed) return Access::barred;
    const LinkDetails* const details = details_of(link);
    if (details == nullptr) return network_->links()[link].local ? Access::local : Access::open;
    return std::max(uses_[details->road].access,
                    details->enclosed.at(class_of(truck_)) ? Access::private_land : Access::open);
}

Access TruckRoads::access_at(std::size_t node) const {
    return network_->nodes()[node].through ? uses_[barrier_at(node)].access : Access::barred;
}

const Road& TruckRoads::road(std::size_t link) const {
    const LinkDetails* const details = details_of(link);
    return map_->roads[details != nullptr ? details->road : 0];
}

double TruckRoads::slowness(std::size_t link) const {
    const LinkDetails* const details = details_of(link);
    if (details == nullptr) return 1;
    const Use& use = uses_[details->road];
    if (use.access == Access::barred) return 1;
    return details->speed / (details->built_up ? use.town_speed : use.speed);
}

double TruckRoads::distance(std::size_t link) const {
    const Network::Link& own = network_->links()[link];
    if (own.stated_distance) return own.distance;
    return own.distance * (map_->distance_is_time ? slowness(link) : per_kilometre_);
}

double TruckRoads::duration(std::size_t link) const {
    const Network::Link& own = network_->links()[link];
    if (!own.duration) return distance(link);
    return own.stated_duration ? *own.duration : *own.duration * slowness(link);
}

double TruckRoads::turn_time(std::size_t last, std::size_t next) const {
    const std::size_t node = network_->links()[last].to;
    const LinkDetails* const before = details_of(last);
    const LinkDetails* const after = details_of(next);
    if (node >= map_->nodes.size() || before == nullptr || after == nullptr) return 0;
    const bool round = network_->links()[next].to == network_->links()[last].from;
    return turn_seconds(*map_, *before, map_->nodes[node], *after, round) / map_->time_unit;
}

bool TruckRoads::is_blocked(std::size_t link) const {
    const LinkDetails* const details = details_of(link);
    return network_->links()[link].closed || (details != nullptr && uses_[details->road].blocked);
}

bool TruckRoads::is_blocked_at(std::size_t node) const {
    return uses_[barrier_at(node)].blocked;
}

std::string TruckRoads::blockage(std::size_t link) const {
    const Network::Link& own = network_->links()[link];
    return fmt::format("way {} {}", own.way, own.closed ? "is closed" : why_barred(road(link), truck_));
}

std::string TruckRoads::blockage_at(std::size_t node) const {
    return fmt::format("node {} {}", network_->nodes()[node].id,
                       why_barred(map_->roads[barrier_at(node)], truck_));
}

bool TruckRoads::same_as(const TruckRoads& other) const {
    const auto one_sided = [](const LinkDetails& link) {
        return link.enclosed[light] != link.enclosed[heavy];
    };
    return uses_ == other.uses_ && bound_ == other.bound_ &&
           (class_of(truck_) == class_of(other.truck_) || std::ranges::none_of(map_->links, one_sided));
}

}  // namespace haulplan::roads
