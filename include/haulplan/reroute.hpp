#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/solve.hpp"

namespace haulplan {

/// One truck, as a route names it.
struct TruckUnit {
    std::string truck{};
    std::int64_t unit = 1;
};

struct TruckProgress {
    TruckUnit truck{};
    /// Pickups and deliveries.
    std::size_t stops_done = 0;
};

/// What has happened since a plan was made.
struct Events {
    std::optional<double> time{};
    /// A truck that it leaves out has finished no stop. Without it, the plan's schedule says what is done by
    /// `time`.
    std::optional<std::vector<TruckProgress>> progress{};
    /// The list that a change is in says whether its road is closed.
    std::vector<RoadChange> closed_links{};
    std::vector<RoadChange> reopened_links{};
    std::vector<RoadChange> changed_links{};
    std::vector<Hub> new_hubs{};
    std::vector<Shipment> new_shipments{};
    std::vector<std::string> cancelled{};
    std::vector<TruckUnit> broken_trucks{};
    /// For each shipment that moves to another truck.
    double change_penalty = 0;
    /// Names the events in errors.
    std::string source = "events";
};

struct Rerouting {
    /// What is left to do, as an ordinary problem.
    Problem problem{};
    /// A plan for it, with `Plan::repair`. Its cost is what remains to be paid.
    Plan plan{};
};

/// Plans the rest of the day, from what is left of `plan`. Throws InputError if the plan does not suit the
/// problem, if the events contradict it or one another, and for a problem with jobs.
[[nodiscard]] Rerouting reroute(const Problem& problem, const Plan& plan, const Events& events,
                                const SolveOptions& options = {});

}  // namespace haulplan
