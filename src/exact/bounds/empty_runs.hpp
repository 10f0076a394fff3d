#pragma once

#include <vector>

#include "exact/bounds/hub_graph.hpp"
#include "exact/core/allowance.hpp"

namespace haulplan::exact {

/// What a unit of empty room is worth at each node, when the room that is `spare` at some is brought to those
/// that lack it at least cost: the potentials of successive shortest paths. Whenever the allowance stops it,
/// the worth rises along no leg by more than the leg's cost.
[[nodiscard]] std::vector<double> worth_of_room(HubGraph& graph, std::vector<double> spare,
                                                Allowance& allowance);

}  // namespace haulplan::exact
