#pragma once

#include <vector>

#include "haulplan/matrix.hpp"
#include "roads/hierarchy.hpp"

namespace haulplan::roads {

/// Sets `matrix.row(i)[j]` to the entry for the length from `sources[i]` to `targets[j]`. Each batch of
/// sources takes one pass up the hierarchy and one down, with no queue, and with the sources in the lanes of
/// vector registers.
template <class Length>
void sweep(const Hierarchy<Length>& hierarchy, const std::vector<Vertex>& sources,
           const std::vector<Vertex>& targets, HubMatrix& matrix, unsigned threads);

}  // namespace haulplan::roads
