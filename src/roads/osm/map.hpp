#pragma once

#include <string>
#include <vector>

#include "haulplan/network.hpp"

namespace haulplan::osm {

/// The roads for motor vehicles, with what decides which trucks may use them. Nodes keep their ids. Adds a
/// warning for roads that lack nodes, and for limits that cannot be read.
[[nodiscard]] Network read_map(const NetworkFile& source, std::vector<std::string>& warnings);

}  // namespace haulplan::osm
