#pragma once

#include <functional>
#include <string>

#include "haulplan/network.hpp"
#include "io/parse/field.hpp"

namespace haulplan::io {

using NodePlacer = std::function<void(std::string, Position)>;

/// Calls `place` for each feature that has a point. The points are on a plane, and not degrees, if the file
/// has a projected `crs` or a point that cannot be a longitude and a latitude.
void read_geojson_nodes(const Field& top, const NodePlacer& place);

}  // namespace haulplan::io
