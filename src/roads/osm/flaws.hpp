#pragma once

#include <optional>
#include <string>

#include "roads/map_details.hpp"
#include "roads/osm/ways.hpp"

// What the user should hear about a map that has been read. Each gives nothing where all is well.

namespace haulplan::osm {

[[nodiscard]] std::optional<std::string> missing_nodes_text(const Ways& ways, const roads::MapDetails& map);

[[nodiscard]] std::optional<std::string> unread_limits_text(const Ways& ways, const Network& network,
                                                            const roads::MapDetails& map);

}  // namespace haulplan::osm
