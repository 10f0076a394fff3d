#pragma once

#include <optional>
#include <string_view>

namespace haulplan::io {

/// The seconds in "8:30", "08:30:15" or "26:00", if the text is such a time and nothing else.
[[nodiscard]] std::optional<double> parse_hours(std::string_view text);

struct Stamp {
    /// Since the start of 1970: in UTC where there is a zone, and otherwise on the local calendar.
    double seconds = 0;
    /// Seconds east of UTC.
    std::optional<int> zone{};
};

/// "2026-03-02T08:30", with or without seconds and a zone, and with a space for the T if need be.
[[nodiscard]] std::optional<Stamp> parse_stamp(std::string_view text);

}  // namespace haulplan::io
