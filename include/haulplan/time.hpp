#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

namespace haulplan {

inline constexpr double unlimited = std::numeric_limits<double>::infinity();

/// A span of time, both ends included.
struct Window {
    double from = 0;
    double to = unlimited;

    bool operator==(const Window&) const = default;
};

/// When something may start: in any one of these, or at any time if there are none.
using Windows = std::vector<Window>;

/// What a problem's times mean. Times are always numbers; this only ties them to the clock on the wall.
struct Clock {
    enum class Style : std::uint8_t {
        number,
        time_of_day,  ///< Since midnight.
        stamp,        ///< Since the start of 1970.
    };

    /// The seconds in one unit of time, where that is known.
    std::optional<double> unit{};
    /// How times are shown to people. All but `number` need the unit.
    Style style = Style::number;
    /// Seconds east of UTC, for stamps that name a zone.
    std::optional<int> zone{};

    /// From a time on, another offset from UTC holds, as when summer time begins.
    struct ZoneChange {
        double from = 0;
        int zone = 0;
    };
    /// In order of time. `zone` holds before the first.
    std::vector<ZoneChange> zone_changes{};
};

}  // namespace haulplan
