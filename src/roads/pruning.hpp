#pragma once

#include "roads/turn_graph.hpp"

namespace haulplan::roads {

/// Takes out the moves that no best path between two stops can use, since a path with fewer penalties exists.
/// Those are most of the service roads, which are about half of a town's junctions.
void prune(TurnGraph& graph);

}  // namespace haulplan::roads
