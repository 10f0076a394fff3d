#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "haulplan/time.hpp"

namespace haulplan::vroom {

/// A step of a route. The first is its start, and the last its end.
struct TimedStep {
    /// A break is taken anywhere on the leg to the next step that is none.
    bool is_break = false;
    /// That leg, for a step that is no break.
    double travel = 0;
    double dwell = 0;
    /// A start outside these counts as a violation, by its distance to the nearest.
    Windows windows{};
    /// It must start within this.
    Window forced{};
};

/// What comes next after the least violation.
enum class TimeAim : std::uint8_t { shortest_route, earliest_end };

/// When each step starts, to a hundredth of a second as in VROOM. The sum of violations is least, then the
/// aim is best met, then the route is shortest, and then all is as early as it can be. Nothing if the forced
/// times cannot be kept.
[[nodiscard]] std::optional<std::vector<double>> soft_times(std::span<const TimedStep> steps, TimeAim aim);

}  // namespace haulplan::vroom
