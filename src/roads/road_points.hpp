#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "haulplan/network.hpp"
#include "roads/link_index.hpp"

// Points between the nodes of a map, which become nodes named "@lat,lon".

namespace haulplan::roads {

/// The node at a point of a road. Unless there is one, the road is split there, and the index learns of it.
std::size_t node_at(const LinkIndex::Nearest& point, Network& network, LinkIndex& index);

/// Gives a map those of the nodes that it lacks, and that are named after a point on one of its roads.
void restore_points(Network& network, const std::vector<std::string>& ids);

}  // namespace haulplan::roads
