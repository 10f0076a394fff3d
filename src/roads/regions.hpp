#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "roads/truck_roads.hpp"

namespace haulplan::roads {

/// Regions are numbered from the largest down.
using Region = std::uint32_t;
/// Of a road that the truck may not use, or that it cannot both reach and leave.
inline constexpr Region no_region = ~Region{0};

/// Parts a map's roads into regions. A truck can drive from a stop anywhere in a region to any other there,
/// by all the rules of `Turns`. The network must outlive it, and its links may be split meanwhile.
class Regions {
public:
    explicit Regions(const TruckRoads& roads);

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] Region of_link(std::size_t link) const { return of_link_[network_->links()[link].whole]; }
    /// The largest that has a road to the node, which must not come from a later split.
    [[nodiscard]] Region at_node(std::size_t node) const { return at_node_[node]; }

private:
    const Network* network_;
    std::size_t size_ = 0;
    std::vector<Region> of_link_;
    std::vector<Region> at_node_;
};

}  // namespace haulplan::roads
