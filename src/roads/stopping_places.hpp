#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "haulplan/problem.hpp"
#include "roads/fleet_roads.hpp"
#include "roads/prepared_network.hpp"

namespace haulplan::roads {

/// In kilometres: how far a hub may be from its road without a warning, and at all.
inline constexpr double far_snap = 0.25;
inline constexpr double furthest_snap = 5;

/// Whether the hub lies wherever its coordinates snap to.
[[nodiscard]] inline bool needs_snap(const Hub& hub) {
    return !hub.node && hub.position && hub.position->geographic;
}

/// Chooses the point of a map's roads at which trucks stop for each hub of a problem. Closed roads count, so
/// that a closure cuts a hub off and does not move it. The arguments must outlive it; links may be split
/// meanwhile.
class StoppingPlaces {
public:
    StoppingPlaces(const Network& network, const LinkIndex& index, const Problem& problem,
                   const PreparedNetwork* prepared = nullptr);

    enum class Choice : std::uint8_t {
        nearest,
        /// The nearest road is a pocket, or is not joined to the work.
        moved,
        /// No road within reach is one where a truck may stop.
        no_stopping,
    };

    struct Place {
        LinkIndex::Nearest point;
        Choice choice;
    };

    /// Nothing for a hub that is off the map.
    [[nodiscard]] std::optional<Place> place_of(const Hub& hub);

private:
    /// The regions that some truck finds, and which of them have work.
    struct Reach {
        Regions regions;
        std::vector<bool> with_work;

        [[nodiscard]] bool serves(std::size_t link) const;
    };
    /// Groups of trucks, any one of which will do for a call.
    using Callers = std::vector<std::size_t>;

    [[nodiscard]] bool may_stop(std::size_t link) const;
    [[nodiscard]] Reach reach_on(const TruckRoads& roads) const;
    [[nodiscard]] const Reach& reach_of(std::size_t group);
    void list_calls();
    /// A road near by, where the hub's own is not for the trucks that must call.
    [[nodiscard]] std::optional<LinkIndex::Nearest> round_the_corner(const Hub& hub, std::size_t own);

    const Network& network_;
    const LinkIndex& index_;
    const Problem& problem_;
    const PreparedNetwork* prepared_;
    FleetRoads fleet_;
    /// With no limit heeded.
    TruckRoads any_truck_;
    /// By hub: its coordinates, or the node that it lies at.
    std::unordered_map<std::string, Position> points_;
    std::unordered_map<std::string, std::size_t> nodes_;
    std::unordered_map<std::string, std::set<Callers>> calls_;
    /// For a hub that has no work.
    std::set<Callers> any_call_;
    std::optional<Reach> reach_;
    /// By group, once they are asked for.
    std::vector<std::optional<Reach>> reaches_;
};

}  // namespace haulplan::roads
