#pragma once

#include <optional>
#include <string_view>

#include "io/parse/date_text.hpp"

// Each takes a whole text, in any case, and gives nothing unless it is of that kind.

namespace haulplan::io {

struct TimeOfDay {
    double seconds = 0;
    /// Whether it says "am" or "pm".
    bool by_halves = false;
};

/// "8:30", "08:30:15", "26:00", "8:30 pm", "8am" or "8h30".
[[nodiscard]] std::optional<TimeOfDay> parse_time_of_day(std::string_view text);

/// The seconds in "0830" or "8.30", which could as well be numbers.
[[nodiscard]] std::optional<double> parse_bare_time(std::string_view text);

/// The seconds in "1:30", "90 min", "1.5 h", "1h 30m" or "PT1H30M".
[[nodiscard]] std::optional<double> parse_length(std::string_view text);

struct Stamp {
    Date date{};
    /// None for a whole day.
    std::optional<TimeOfDay> time{};
    /// Seconds east of UTC.
    std::optional<int> zone{};
};

/// A date, and then perhaps a time of day and a zone, such as "2026-03-02T08:30+01:00" or "2 Mar 2026 8am".
[[nodiscard]] std::optional<Stamp> parse_stamp(std::string_view text);

/// Likewise, or "20260302", which only a column of dates shows to be no number.
[[nodiscard]] std::optional<Stamp> parse_day(std::string_view text);

}  // namespace haulplan::io
