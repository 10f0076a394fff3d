#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "haulplan/network.hpp"

namespace haulplan::roads {

/// Nodes that can all reach one another, in index order: the largest strongly connected set of through
/// nodes, and the zones that have links both to it and from it. On a map, those of the largest region at
/// which a truck may stop. With `member`, the largest such set that holds that node, which may be none.
[[nodiscard]] std::vector<std::size_t> connected_nodes(const Network& network,
                                                       std::optional<std::size_t> member);

}  // namespace haulplan::roads
