#pragma once

#include "haulplan/network.hpp"

namespace haulplan::osm {

/// By its name.
[[nodiscard]] bool is_map_file(const std::filesystem::path& file);

/// The roads that the source's truck may drive. Nodes keep their ids.
[[nodiscard]] Network read_map(const NetworkFile& source);

}  // namespace haulplan::osm
