#pragma once

#include <span>
#include <string>

#include "haulplan/time.hpp"

// Times for people to read, in the style in which the problem gave them.

namespace haulplan {

/// "860", "14:20" or "2026-03-02T14:20+01:00". Seconds are shown where there are any.
[[nodiscard]] std::string time_text(const Clock& clock, double time);

/// "90" or "1:30".
[[nodiscard]] std::string duration_text(const Clock& clock, double duration);

/// "08:00 to 12:00 or 14:00 to 16:00".
[[nodiscard]] std::string windows_text(const Clock& clock, std::span<const Window> windows);

}  // namespace haulplan
