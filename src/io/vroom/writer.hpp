#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "haulplan/plan.hpp"
#include "io/parse/json.hpp"

namespace haulplan::io {

/// By VROOM's word for the cause: how long, for "lead_time" and "delay", and otherwise 0.
using VroomViolations = std::map<std::string_view, double>;

/// What VROOM's answer says of a route, and a plan does not.
struct VroomRouteNotes {
    /// For each break that is taken, which of the truck's it is. Empty where they are taken in order.
    std::vector<std::size_t> breaks{};
    /// Empty, or by stop.
    std::vector<VroomViolations> violations{};
    bool misses_break = false;
    std::string geometry{};
};

/// There are no notes, or some for each route. A task that no route holds is unassigned.
[[nodiscard]] Json vroom_answer(const Problem& problem, const Plan& plan,
                                std::span<const VroomRouteNotes> notes = {});

}  // namespace haulplan::io
