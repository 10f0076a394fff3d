#pragma once

#include "roads/map_details.hpp"

namespace haulplan::roads {

/// The seconds that a truck loses between two links: in waiting, in giving way, and in slowing for the turn.
[[nodiscard]] double turn_seconds(const MapDetails& map, const LinkDetails& last, const NodeDetails& node,
                                  const LinkDetails& next, bool turns_round);

}  // namespace haulplan::roads
