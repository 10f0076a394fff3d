#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "haulplan/plan.hpp"

// Changes to a plan by hand. Trucks are named as people read them, such as "rigid #3".

namespace haulplan {

/// A rule that a plan's stops break.
struct Breach {
    /// Each is empty where it does not apply.
    std::string truck{};
    std::string shipment{};
    std::string message{};
};

struct Retimed {
    /// It passes `check` unless there are breaches. A route that cannot keep its times is as little late as
    /// it can be.
    Plan plan{};
    std::vector<Breach> breaches{};
    /// Empty if the plan was valid as it stood.
    std::vector<std::string> warnings{};
};

/// The plan's stops with their true times and figures, whatever it states. Throws InputError if they cannot
/// be followed at all: for an unknown id, a missing road, or a broken rule in a plan with transfers.
[[nodiscard]] Retimed retime(const Problem& problem, const Plan& plan);

/// A shipment's cheapest place on one truck, or why it has none.
struct Placement {
    std::string truck{};
    /// What the plan would then cost more than it does now. Nothing if a rule forbids every place.
    std::optional<double> price{};
    /// The hub of the stop before each of its own; empty at a route's start, and with no pickup.
    std::string pickup_after{};
    std::string delivery_after{};
    /// When its delivery would start, where the problem has times.
    std::optional<double> delivery_time{};
    /// Without a price: one of the codes in `haulplan::reason`, and the rule in words.
    std::string reason{};
    std::string message{};
    /// Whether the truck delivers it now, and whether it has no other work.
    bool is_current = false;
    bool is_idle = false;
};

struct Move {
    /// The cheapest first.
    std::vector<Placement> placements{};
    /// With the shipment on the truck that was asked for, if it has a place there.
    std::optional<Plan> plan{};
    /// From `retime`.
    std::vector<std::string> warnings{};
};

/// Puts a shipment, served or not, at its cheapest place on the truck `to`, and changes no other stop.
/// Without `to` it only lists the places: on each truck in use, and on one idle truck of each type. Throws
/// InputError for an unknown shipment or truck, and if the other stops break a rule.
[[nodiscard]] Move move_shipment(const Problem& problem, const Plan& plan, const std::string& shipment,
                                 const std::optional<std::string>& to = std::nullopt);

}  // namespace haulplan
