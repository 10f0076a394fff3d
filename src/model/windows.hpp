#pragma once

#include <algorithm>
#include <span>

#include "haulplan/time.hpp"

namespace haulplan {

/// How far a time may pass a limit, so that 0.1 and 0.2 are in time for 0.3.
[[nodiscard]] inline double time_allowance(double time) {
    return 1e-9 + 1e-14 * time;
}

/// The first start at or after `time`, or `unlimited` if all windows have closed.
[[nodiscard]] inline double earliest_in(std::span<const Window> windows, double time) {
    if (windows.empty()) return time;
    double earliest = unlimited;
    for (const Window& window : windows) {
        if (time <= window.to + time_allowance(window.to))
            earliest = std::min(earliest, std::max(time, window.from));
    }
    return earliest;
}

/// The last start at or before `time`, or minus `unlimited` if no window has opened.
[[nodiscard]] inline double latest_in(std::span<const Window> windows, double time) {
    if (windows.empty()) return time;
    double latest = -unlimited;
    for (const Window& window : windows) {
        if (time >= window.from - time_allowance(window.from))
            latest = std::max(latest, std::min(time, window.to));
    }
    return latest;
}

/// From the first opening to the last closing.
[[nodiscard]] inline Window span_of(std::span<const Window> windows) {
    return {earliest_in(windows, 0), latest_in(windows, unlimited)};
}

}  // namespace haulplan
