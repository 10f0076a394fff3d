#pragma once

#include <vector>

#include "roads/hierarchy.hpp"
#include "roads/length.hpp"

namespace haulplan::roads {

/// Sets entry `j` of `table.row(i)` to the length from `sources[i]` to `targets[j]`. Each batch of
/// sources takes one pass up the hierarchy and one down, with no queue, and with the sources in the lanes of
/// vector registers.
template <class Length>
void sweep(const Hierarchy<Length>& hierarchy, const std::vector<Vertex>& sources,
           const std::vector<Vertex>& targets, LengthTable table, unsigned threads);

}  // namespace haulplan::roads
