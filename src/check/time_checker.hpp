#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "check/findings.hpp"
#include "haulplan/plan.hpp"
#include "model/opening_hours.hpp"

namespace haulplan {

struct TimeSpent {
    /// From the start of the route to its end.
    double duration = 0;
    double driving = 0;
    double service = 0;
    /// What lateness and overtime cost.
    double surcharge = 0;
    /// The start and the end of each stop that serves a shipment.
    std::vector<Window> services{};
    /// Each of the truck's breaks that is taken, with the number of those stops before it.
    std::vector<std::pair<const Break*, std::size_t>> breaks{};
};

using ShipmentsById = std::unordered_map<std::string_view, const Shipment*>;

/// Tests the times that a route states at each of its stops. Its order of stops must be valid, and the truck
/// from `on_day`.
[[nodiscard]] TimeSpent check_times(const Problem& problem, const ShipmentsById& shipments,
                                    const OpeningHours& hours, const Truck& truck, const HubMatrix& durations,
                                    const Route& route, const std::string& place, Findings& findings);

}  // namespace haulplan
