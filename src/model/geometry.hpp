#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "haulplan/network.hpp"

namespace haulplan {

inline constexpr double radians_in_degree = std::numbers::pi / 180;
/// The mean, in kilometres.
inline constexpr double earth_radius = 6371.0088;
/// Along a meridian.
inline constexpr double kilometres_in_degree = earth_radius * radians_in_degree;

/// From `a` to `b`, the shorter way round the earth.
[[nodiscard]] inline double degrees_east(const Position& a, const Position& b) {
    return std::remainder(b.x - a.x, 360.0);
}

/// How much shorter a degree of longitude is there than one of latitude.
[[nodiscard]] inline double narrowing(const Position& point) {
    return std::max(0.02, std::cos(point.y * radians_in_degree));
}

/// From `a` to `b`, which is near: in degrees, clockwise from north.
[[nodiscard]] inline double bearing(const Position& a, const Position& b) {
    return std::atan2(degrees_east(a, b) * narrowing(a), b.y - a.y) / radians_in_degree;
}

/// In kilometres for latitude and longitude, on a sphere.
[[nodiscard]] inline double straight_line(const Position& a, const Position& b) {
    if (!a.geographic) return std::sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
    const double north = std::sin((b.y - a.y) * radians_in_degree / 2);
    const double east = std::sin((b.x - a.x) * radians_in_degree / 2);
    const double haversine =
        north * north + std::cos(a.y * radians_in_degree) * std::cos(b.y * radians_in_degree) * east * east;
    return 2 * earth_radius * std::asin(std::sqrt(std::min(1.0, haversine)));
}

}  // namespace haulplan
