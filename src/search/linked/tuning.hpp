#pragma once

#include <algorithm>
#include <cstdint>

// The linked store's constants, set by experiment on generated problems of 5 to 10,000 shipments. Costs and
// temperatures are in units of `cost_scale`.

namespace haulplan::search::linked::tuning {

/// From 0 for no shipments towards 1 for very many. Small problems want gentler settings.
[[nodiscard]] constexpr double largeness(int shipments) {
    return shipments / (shipments + 40.0);
}

/// A setting that depends on the problem's size.
struct BySize {
    double when_small;
    double when_large;

    [[nodiscard]] constexpr double operator()(int shipments) const {
        return when_small + (when_large - when_small) * largeness(shipments);
    }
};

// Neighbour lists. With its length, a list fills three cache lines.
inline constexpr int near_stops = 47;
inline constexpr int near_lanes = 47;

// Ruin.
inline constexpr BySize mean_removed{4, 8};
inline constexpr int most_removed_for_fleet = 16;
inline constexpr int longest_string = 4;
/// The chance to spread along similar lanes rather than to near stops.
inline constexpr double lane_ruin = 0.6;
inline constexpr double skip_neighbour = 0.2;
/// The chance to go on where the last step was.
inline constexpr double stay = 0.8;
/// The chance to clear a route or change its truck.
inline constexpr BySize fleet_step{0.2, 0.02};

// Recreate. Shipments go in by longest haul, unless by one of these chances.
inline constexpr double random_order = 0.2;
inline constexpr double bulk_order = 0.15;
inline constexpr BySize lean_to_share{0.7, 0.28};
inline constexpr double lean_to_hire = 0.02;
/// What each shipment still to be placed is expected to add at the least.
inline constexpr double reserve = 0.1;
/// The chance that a step does not give up early.
inline constexpr double patient = 0.03;

// Insertion. Problems with no more than `full_scan_stops` try every slot.
inline constexpr int full_scan_stops = 40;
inline constexpr int stop_anchors = 4;
inline constexpr int lane_anchors = 4;
inline constexpr float anchor_share = 0.35F;
inline constexpr int short_scan = 5;
inline constexpr int long_scan = 200;
inline constexpr int long_scans = 3;
/// The chance to overlook a slot.
inline constexpr double blink = 0.03;
/// The chance that a shipment is placed carelessly, and the chance to overlook a slot then.
inline constexpr BySize careless{0.26, 0};
inline constexpr double careless_blink = 0.5;

/// The chance to refuse a step for taking another truck.
inline constexpr BySize refuse_hire{0.9, 0.5};

// An exchange at cuts: the chances of it as a step of its own, between ruin and recreate, and after them.
inline constexpr double exchange_step = 0.15;
inline constexpr double exchange_before = 0.3;
inline constexpr double exchange_after = 0.7;
/// How much an exchange may be hoped to make up.
inline constexpr double exchange_slack = 0.4;
/// The chances fall once routes have more stops than this.
inline constexpr double exchange_stops = 2000;
/// At most 64, the width of a mask.
inline constexpr int exchange_near = 32;

/// From 0 towards 1, by the share of a truck that a load takes on average. Roomy trucks are seldom empty, so
/// their routes have few cuts, and want larger ruins.
[[nodiscard]] constexpr double roominess(double mean_bulk) {
    return 1 / (1 + 30 * mean_bulk);
}

// A move within a route: its chance where trucks are roomiest, its longest run, and how many near stops it
// tries.
inline constexpr double tour_move_step = 0.75;
inline constexpr int longest_moved_run = 60;
inline constexpr int tour_move_near = 4;

/// The unit of temperature, as a share of the distance between similar lanes.
[[nodiscard]] constexpr double scale_share(int shipments) {
    return largeness(shipments + 10);
}

// Temperature: the first, the first for a good warm start, and the last.
inline constexpr double hot = 0.9;
inline constexpr double warm = 0.12;
inline constexpr double cold = 0.06;
/// The last share of a round, in which it falls to nothing.
inline constexpr double quench = 0.03;

// The congestion charge, and the share of a round after which it is gone.
inline constexpr BySize congestion{0, 0.7};
inline constexpr BySize warm_congestion{0, 0.05};
inline constexpr double congestion_end = 0.95;
/// The most that is added to it when a slot is chosen.
inline constexpr BySize extra_congestion{0, 2};

/// About how many steps it takes to anneal one plan well.
[[nodiscard]] constexpr double settling_steps(double shipments) {
    return shipments * (shipments + 200);
}

// Populations. A round with `ample` times the settling steps has one, and so has any on a problem that is
// too small for a team. Its size is `replicas` times the square root of that multiple.
inline constexpr double ample = 12;
inline constexpr int team_shipments = 150;
inline constexpr double replicas = 3.5;
inline constexpr double most_replicas = 128;
inline constexpr int stages = 48;
/// The share that is replaced at each stage.
inline constexpr double cull = 0.17;

/// A team member's steps between meetings. On a larger plan, fewer of them clash.
[[nodiscard]] constexpr int batch(int shipments) {
    return std::clamp(shipments / 500, 4, 16);
}

}  // namespace haulplan::search::linked::tuning
