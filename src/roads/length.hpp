#pragma once

#include <compare>

#include "haulplan/matrix.hpp"

// Shortest paths are written once, for two kinds of length: a plain `double` distance, and `TimedLength`.

namespace haulplan::roads {

/// Ordered by distance, and then by duration. The distance is a whole number of some small unit, so that
/// paths which are equally long on paper tie exactly.
struct TimedLength {
    double distance = 0;
    double duration = 0;

    friend TimedLength operator+(TimedLength a, TimedLength b) {
        return {a.distance + b.distance, a.duration + b.duration};
    }
    auto operator<=>(const TimedLength&) const =
        default;  // NOLINT(modernize-use-nullptr): it compares with 0.
};

/// The length of no path.
template <class Length>
inline constexpr Length endless = unreachable;
template <>
inline constexpr TimedLength endless<TimedLength>{unreachable, unreachable};

/// What a matrix keeps of a length.
[[nodiscard]] inline double entry_for(double length) {
    return length;
}
[[nodiscard]] inline double entry_for(TimedLength length) {
    return length.duration;
}

}  // namespace haulplan::roads
