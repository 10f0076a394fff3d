#include "roads/weighting.hpp"

#include <algorithm>
#include <cmath>

namespace haulplan::roads {
namespace {

/// All links together come to at most so many units. Whole numbers add up exactly to 9e15, which on a map
/// leaves room for hundreds of penalties.
constexpr double network_units = 1e15;
constexpr double map_units = 1e12;
constexpr double penalty_units = 1e13;

}  // namespace

Weighting::Weighting(const TruckRoads& roads)
    : roads_(roads),
      by_time_(roads.network().route() == RouteChoice::quickest),
      distance_is_time_(roads.network().details() != nullptr && roads.network().details()->distance_is_time) {
    const Network& network = roads.network();
    double total = 1e-200;
    for (std::size_t link = 0; link < network.links().size(); ++link) {
        const double length = by_time_ ? roads.duration(link) : roads.distance(link);
        if (length != unreachable) total += length;
    }
    // A minute for each turn.
    if (network.details() != nullptr && (by_time_ || distance_is_time_))
        total += static_cast<double>(network.links().size()) * 60 / network.details()->time_unit;
    units_ = std::pow(10.0, std::floor(std::log10((network.is_map() ? map_units : network_units) / total)));
}

TimedLength Weighting::weigh(double distance, double duration) const {
    const double chosen = by_time_ ? duration : distance;
    return {std::round(chosen * units_), by_time_ ? distance : duration, chosen};
}

TimedLength Weighting::of_link(std::size_t link) const {
    return weigh(roads_.distance(link), roads_.duration(link)) +
           of_penalties(roads_.is_blocked(link) ? 1 : 0);
}

TimedLength Weighting::of_turn(std::size_t last, std::size_t next) const {
    const double time = roads_.turn_time(last, next);
    return weigh(distance_is_time_ ? time : 0, time) +
           of_penalties(roads_.is_blocked_at(roads_.network().links()[last].to) ? 1 : 0);
}

int Weighting::penalties_in(const TimedLength& length) {
    return length.order < penalty_units ? 0 : static_cast<int>(std::min(length.order / penalty_units, 1e4));
}

TimedLength Weighting::of_penalties(unsigned count) {
    return {count * penalty_units};
}

}  // namespace haulplan::roads
