#pragma once

#include <vector>

#include "roads/map_details.hpp"
#include "roads/osm/ways.hpp"

// What a map does not say, but its roads show when they are seen together.

namespace haulplan::osm {

/// Marks the links around which streets are dense. `links` are the network's to be, in kilometres.
void mark_built_up(const Network& network, const std::vector<Network::Link>& links, roads::MapDetails& map);

/// Marks the links that only private land joins to the public roads, such as those of a yard behind its gate.
void mark_enclosed(const std::vector<Network::Link>& links, roads::MapDetails& map);

/// Whether most roundabouts go clockwise.
[[nodiscard]] bool keeps_left(const Network& network, const Ways& ways);

}  // namespace haulplan::osm
