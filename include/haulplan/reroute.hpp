#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/solve.hpp"

namespace haulplan {

/// One truck, as a route names it. `truck` may also be a whole label, such as "rigid #3".
struct TruckUnit {
    std::string truck{};
    std::int64_t unit = 1;
    /// For a broken truck: it is mended by then.
    std::optional<double> until{};
};

struct TruckProgress {
    TruckUnit truck{};
    /// Pickups and deliveries.
    std::size_t stops_done = 0;
    /// The shipments that it has delivered, in place of `stops_done`. It has also loaded all that the plan
    /// has it load before the last of them.
    std::optional<std::vector<std::string>> done{};
    /// The hub at which it stands, or else its position. By default it is at its last finished stop.
    std::optional<std::string> at{};
    std::optional<Position> position{};
    /// By default, those that the schedule has before its next stop and ends by the events' time.
    std::optional<std::size_t> breaks_done{};
    /// Its stops are done as the schedule has it, whatever `stops_done` says.
    bool by_schedule = false;
};

/// The truck goes on so much later than it would have.
struct TruckDelay {
    TruckUnit truck{};
    double time = 0;
};

enum class Keep : std::uint8_t {
    nothing,
    /// No order changes truck, and no truck's stops change order, unless work would be unserved or late.
    routes,
};

/// What has happened since a plan was made.
struct Events {
    std::optional<double> time{};
    /// A truck that it leaves out has finished no stop, unless `follow_schedule` is set. Without it, the
    /// plan's schedule says what is done by `time`.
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
    Keep keep = Keep::nothing;
    /// Their stops stay as they are.
    std::vector<TruckUnit> frozen_trucks{};
    /// For each unit of time by which a service moves. It steers the repair, and is no part of the cost.
    double cost_per_changed_time = 0;
    bool follow_schedule = false;
    std::vector<TruckDelay> delays{};
    std::vector<Truck> new_trucks{};
    /// Each takes the place of the problem's shipment with its id.
    std::vector<Shipment> changed_shipments{};
};

struct Rerouting {
    /// What is left to do, as an ordinary problem.
    Problem problem{};
    /// A plan for it, with `Plan::repair`. Its cost is what remains to be paid.
    Plan plan{};
};

/// Plans the rest of the day, from what is left of `plan`. Throws InputError if the plan does not suit the
/// problem, and if the events contradict it or one another.
[[nodiscard]] Rerouting reroute(const Problem& problem, const Plan& plan, const Events& events,
                                const SolveOptions& options = {});

/// Likewise. `on_repair` gets the best plan so far with its remaining problem, as `on_plan` does without.
[[nodiscard]] Rerouting reroute(const Problem& problem, const Plan& plan, const Events& events,
                                const SolveOptions& options,
                                const std::function<void(const Problem&, const Plan&)>& on_repair);

}  // namespace haulplan
