#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "haulplan/network.hpp"

namespace haulplan::roads {

using LinkTest = bool (*)(const Network::Link&);

/// Nodes that can all reach one another, in index order: the largest strongly connected set of through
/// nodes, and the zones that have links both to it and from it. With `member`, the largest such set that
/// holds that node, which may be none.
[[nodiscard]] std::vector<std::size_t> connected_nodes(
    const Network& network, std::optional<std::size_t> member,
    LinkTest usable = [](const Network::Link& link) { return !link.closed; });

}  // namespace haulplan::roads
