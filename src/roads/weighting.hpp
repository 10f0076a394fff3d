#pragma once

#include <cstddef>

#include "roads/length.hpp"
#include "roads/truck_roads.hpp"

namespace haulplan::roads {

/// Gives links and turns the lengths by which the network's route is chosen. The roads must outlive it.
class Weighting {
public:
    explicit Weighting(const TruckRoads& roads);

    /// A link that is blocked, though that is not heeded, has a penalty.
    [[nodiscard]] TimedLength of_link(std::size_t link) const;
    [[nodiscard]] TimedLength of_turn(std::size_t last, std::size_t next) const;
    /// One penalty outweighs any detour.
    [[nodiscard]] static TimedLength of_penalties(unsigned count);
    /// On a map.
    [[nodiscard]] static int penalties_in(const TimedLength& length);

private:
    [[nodiscard]] TimedLength weigh(double distance, double duration) const;

    const TruckRoads& roads_;
    bool by_time_;
    bool distance_is_time_;
    /// Of `TimedLength::order`, in one unit of the chosen measure.
    double units_ = 1;
};

}  // namespace haulplan::roads
