#include "roads/snap.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haulplan/roads.hpp"
#include "model/hubs.hpp"
#include "roads/road_points.hpp"
#include "roads/stopping_places.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace roads {
namespace {

/// To follow the hub's name.
std::optional<std::string> snap_warning(const StoppingPlaces::Place& place, const Network& network,
                                        std::optional<DistanceUnit> unit) {
    const std::string away = fmt::format("{:.2f} {} away", place.point.kilometres * per_kilometre(unit),
                                         name(unit.value_or(DistanceUnit::km)));
    if (place.choice == StoppingPlaces::Choice::no_stopping) {
        return fmt::format("is near no road on which a truck may stop: it snaps to way {}, {}",
                           network.links()[place.point.link].way, away);
    }
    if (place.point.kilometres <= far_snap) return std::nullopt;
    return fmt::format("is far from the roads: it snaps to one {}, {}", away,
                       place.choice == StoppingPlaces::Choice::moved
                           ? "since a truck cannot get from the other work to its nearest road and back"
                           : "the nearest on which a truck may stop");
}

void restore_named_points(Network& network, const Problem& problem) {
    std::vector<std::string> nodes;
    const std::vector<Hub> in_use = hubs_in_use(problem);
    for (const std::vector<Hub>* hubs : {&problem.hubs, &in_use}) {
        for (const Hub& hub : *hubs) {
            if (!needs_snap(hub)) nodes.push_back(hub.node.value_or(hub.id));
        }
    }
    restore_points(network, nodes);
}

}  // namespace

void snap(Network& network, Problem& problem, const std::function<std::string(std::size_t)>& place,
          std::vector<std::string>& warnings, PreparedNetwork* prepared) {
    if (!network.is_map()) return;
    restore_named_points(network, problem);
    if (std::ranges::none_of(problem.hubs, needs_snap)) return;
    if (prepared != nullptr && !prepared->is_ready_for(network)) prepared = nullptr;
    std::optional<LinkIndex> own_index;
    LinkIndex& index = prepared != nullptr ? prepared->index() : own_index.emplace(network);
    StoppingPlaces places(network, index, problem, prepared);
    Faults faults;
    for (std::size_t number = 0; number < problem.hubs.size(); ++number) {
        Hub& hub = problem.hubs[number];
        if (!needs_snap(hub)) continue;
        const auto subject = [&] { return fmt::format("{}: hub {}", place(number), quote(hub.id)); };
        const std::optional<StoppingPlaces::Place> found = places.place_of(hub);
        if (!found) {
            faults.add(fmt::format("{}: {}", subject(), index.miss(hub.position.value(), furthest_snap)));
            continue;
        }
        if (const auto warning = snap_warning(*found, network, problem.distance_unit))
            warnings.push_back(fmt::format("{} {}", subject(), *warning));
        const std::size_t node = node_at(found->point, network, index);
        hub.node = network.nodes()[node].id;
        hub.snapped = found->point.kilometres;
    }
    faults.raise();
}

void snap(Network& network, std::vector<Hub>& hubs, const std::function<std::string(std::size_t)>& place,
          std::vector<std::string>& warnings) {
    if (!network.is_map()) return;
    Problem places{.hubs = hubs};
    Faults faults;
    faults.attempt([&] { snap(network, places, place, warnings); });
    hubs = std::move(places.hubs);
    faults.raise();
}

}  // namespace roads

std::vector<std::string> snap_hubs(Network& network, std::vector<Hub>& hubs) {
    std::vector<std::string> warnings;
    roads::snap(
        network, hubs, [](std::size_t index) { return fmt::format("hubs[{}]", index); }, warnings);
    return warnings;
}

}  // namespace haulplan
