#pragma once

#include <vector>

#include "haulplan/matrix.hpp"
#include "haulplan/network.hpp"

// Positions for places that have none, such that distances on the plane are near the real ones.

namespace haulplan::reporting {

/// By node.
[[nodiscard]] std::vector<Position> lay_out(const Network& network);
/// By row.
[[nodiscard]] std::vector<Position> lay_out(const HubMatrix& distances);

}  // namespace haulplan::reporting
