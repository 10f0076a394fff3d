#include "roads/turn_times.hpp"

#include <algorithm>
#include <cmath>

namespace haulplan::roads {
namespace {

struct TurnTimes {
    /// For a right angle towards the kerb, and across the oncoming traffic.
    double near_side = 4;
    double far_side = 8;
    double turning_round = 40;
    /// For a junction with no signal or sign, where the truck's road has no priority.
    double giving_way = 1;
    /// In degrees: a smaller change of direction costs nothing, and a larger one than `sharpest` no more.
    double straight = 20;
    double sharpest = 150;
};
constexpr TurnTimes turn_times;

}  // namespace

double turn_seconds(const MapDetails& map, const LinkDetails& last, const NodeDetails& node,
                    const LinkDetails& next, bool turns_round) {
    if (turns_round) return turn_times.turning_round;
    double seconds = last.delay;
    if (node.arms < 3) return seconds;

    const double rightwards = std::remainder(next.bearing - last.bearing, 360.0);
    const double right_angles =
        (std::clamp(std::abs(rightwards), turn_times.straight, turn_times.sharpest) - turn_times.straight) /
        (90 - turn_times.straight);
    const std::uint8_t rank = map.roads[last.road].rank;
    // A street that only bends where a drive joins it is no turn.
    if (node.streets >= 3 || rank == 0 || map.roads[next.road].rank == 0)
        seconds +=
            right_angles * ((rightwards > 0) == map.keeps_left ? turn_times.far_side : turn_times.near_side);
    if (last.delay > 0 || (node.streets < 3 && rank > 0)) return seconds;
    return rank < node.rank || rank == 1 ? seconds + turn_times.giving_way : seconds;
}

}  // namespace haulplan::roads
