#pragma once

#include <span>

#include "io/vroom/writer.hpp"
#include "model/vroom_labels.hpp"
#include "vroom/soft_times.hpp"

namespace haulplan::vroom {

struct TracedRoute {
    Route route{};
    io::VroomRouteNotes notes{};
};

/// Drives the steps, from a start to an end, whatever rules they break. Times and the cost are whole numbers,
/// rounded as VROOM does. Throws InputError if forced times cannot be kept, and RoutingError for a leg with
/// no road.
[[nodiscard]] TracedRoute trace_route(const Problem& problem, const Truck& truck,
                                      std::span<const VroomLabels::Step> steps, TimeAim aim);

}  // namespace haulplan::vroom
