#pragma once

#include "exact/route_pricing/network.hpp"

namespace haulplan::exact {

/// A kind's graph on the network's nodes, with windows tightened by travel, pairing and ride limits (Dumas,
/// Desrosiers and Soumis, 1991; Cordeau, 2006).
[[nodiscard]] Graph build_graph(const Network& network, const Kind& kind);

}  // namespace haulplan::exact
