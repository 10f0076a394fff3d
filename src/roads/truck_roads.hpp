#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/network.hpp"
#include "roads/map_details.hpp"

namespace haulplan::roads {

/// What stops a truck, besides one-way streets, turn rules and roads that are barred to all.
enum class Heed : std::uint8_t {
    all,     ///< Limits, ferries and closed links.
    limits,  ///< Limits and ferries.
    nothing,
};

/// A network as one truck finds it: which links it may use, and how far and how long they are. It is cheap to
/// make, and copies nothing of the network, which must outlive it.
class TruckRoads {
public:
    /// By default for the network's profile. A map's kilometres are multiplied by `per_kilometre`.
    explicit TruckRoads(const Network& network, const std::optional<TruckProfile>& truck = std::nullopt,
                        Heed heed = Heed::all, double per_kilometre = 1);

    [[nodiscard]] const Network& network() const { return *network_; }
    [[nodiscard]] const TruckProfile& truck() const { return truck_; }

    [[nodiscard]] Access access(std::size_t link) const;
    /// For passing through the node.
    [[nodiscard]] Access access_at(std::size_t node) const;
    [[nodiscard]] bool is_bound_by(std::size_t rule) const { return bound_[rule]; }
    /// The kind of road, which is a plain one where the map does not say.
    [[nodiscard]] const Road& road(std::size_t link) const;

    [[nodiscard]] double distance(std::size_t link) const;
    [[nodiscard]] double duration(std::size_t link) const;
    /// The time lost in going from one link on to the next.
    [[nodiscard]] double turn_time(std::size_t last, std::size_t next) const;

    /// Whether the truck could not really use the link, or pass the node, whatever is heeded.
    [[nodiscard]] bool is_blocked(std::size_t link) const;
    [[nodiscard]] bool is_blocked_at(std::size_t node) const;
    /// The cause of that, which names the way or the node.
    [[nodiscard]] std::string blockage(std::size_t link) const;
    [[nodiscard]] std::string blockage_at(std::size_t node) const;

    /// Whether the other truck, on the same network, finds the same roads and speeds.
    [[nodiscard]] bool same_as(const TruckRoads& other) const;

private:
    /// What the truck makes of a kind of road.
    struct Use {
        Access access = Access::open;
        bool blocked = false;
        double speed = 0;
        double town_speed = 0;

        bool operator==(const Use&) const = default;
    };

    [[nodiscard]] Use use_of(const Road& road) const;
    [[nodiscard]] const LinkDetails* details_of(std::size_t link) const;
    [[nodiscard]] std::uint32_t barrier_at(std::size_t node) const;
    /// How many times as long as the link's own duration this truck takes.
    [[nodiscard]] double slowness(std::size_t link) const;

    const Network* network_;
    const MapDetails* map_;
    TruckProfile truck_;
    Heed heed_;
    double per_kilometre_;
    /// By kind of road, and by turn rule.
    std::vector<Use> uses_;
    std::vector<bool> bound_;
};

}  // namespace haulplan::roads
