#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "haulplan/time.hpp"

// Times for people to read, in the style in which the problem gave them.

namespace haulplan {

inline constexpr std::int64_t seconds_in_a_day = 86'400;

/// The seconds east of UTC that hold at this time, for stamps that name a zone.
[[nodiscard]] std::optional<int> zone_at(const Clock& clock, double time);
/// "+01:00", "Z", or nothing.
[[nodiscard]] std::string zone_text(std::optional<int> zone);

/// What a clock on the wall shows, in seconds since midnight or since the start of 1970. Nothing for a time
/// that is shown as a number.
[[nodiscard]] std::optional<std::int64_t> wall_seconds(const Clock& clock, double time);

/// "2026-03-02", for so many days after the start of 1970.
[[nodiscard]] std::string day_text(std::int64_t day);

/// "860", "14:20" or "2026-03-02T14:20+01:00". Seconds are shown where there are any.
[[nodiscard]] std::string time_text(const Clock& clock, double time);

/// "90" or "1:30".
[[nodiscard]] std::string duration_text(const Clock& clock, double duration);

/// A length of time to the minute, rounded up, so that none is shown as nothing.
[[nodiscard]] std::string delay_text(const Clock& clock, double delay);

/// "08:00 to 12:00 or 14:00 to 16:00".
[[nodiscard]] std::string windows_text(const Clock& clock, std::span<const Window> windows);

}  // namespace haulplan
