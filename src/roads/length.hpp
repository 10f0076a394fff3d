#pragma once

#include <cstddef>
#include <span>

#include "haulplan/matrix.hpp"

// Shortest paths are written once, for two kinds of length: a plain `double` distance, and `TimedLength`.

namespace haulplan::roads {

/// A path's distance and duration. Paths are chosen by one of the two, and ties go by the other.
struct TimedLength {
    /// `chosen` as a whole number of some small unit, so that paths which are equal on paper tie exactly. On
    /// a map it includes the penalties for using roads that are not for through traffic.
    double order = 0;
    double other = 0;
    double chosen = 0;

    friend TimedLength operator+(TimedLength a, TimedLength b) {
        return {a.order + b.order, a.other + b.other, a.chosen + b.chosen};
    }
    friend bool operator<(const TimedLength& a, const TimedLength& b) {
        return a.order < b.order || (a.order == b.order && a.other < b.other);
    }
    friend bool operator>(const TimedLength& a, const TimedLength& b) { return b < a; }
    friend bool operator<=(const TimedLength& a, const TimedLength& b) { return !(b < a); }
    friend bool operator==(const TimedLength& a, const TimedLength& b) {
        return a.order == b.order && a.other == b.other;
    }
};

/// The length of no path.
template <class Length>
inline constexpr Length endless = unreachable;
template <>
inline constexpr TimedLength endless<TimedLength>{unreachable, unreachable, unreachable};

[[nodiscard]] inline double part_of(double length, bool /*chosen*/) {
    return length;
}
[[nodiscard]] inline double part_of(const TimedLength& length, bool chosen) {
    return chosen ? length.chosen : length.other;
}

/// Where the lengths from one hub go. For a `TimedLength`, either may be empty.
struct LengthRow {
    std::span<double> chosen;
    std::span<double> other;

    void set(std::size_t to, double length) const { chosen[to] = length; }
    void set(std::size_t to, const TimedLength& length) const {
        if (!chosen.empty()) chosen[to] = length.chosen;
        if (!other.empty()) other[to] = length.other;
    }
};

/// The matrices for the parts of a length. A part that is not wanted has none.
struct LengthTable {
    HubMatrix* chosen = nullptr;
    HubMatrix* other = nullptr;

    [[nodiscard]] LengthRow row(std::size_t from) const {
        return {chosen != nullptr ? chosen->row(from) : std::span<double>(),
                other != nullptr ? other->row(from) : std::span<double>()};
    }
};

}  // namespace haulplan::roads
