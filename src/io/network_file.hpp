#pragma once

#include <string>
#include <vector>

#include "haulplan/io.hpp"

namespace haulplan::io {

/// `haulplan::read_network`, with word of the columns that it ignored.
[[nodiscard]] Network read_network(NetworkFile source, std::vector<std::string>& warnings);

/// Gives the network's nodes the coordinates in a TNTP, CSV or GeoJSON file. Other nodes in it are skipped.
void read_node_positions(const std::filesystem::path& file, Network& network,
                         std::vector<std::string>& warnings);

}  // namespace haulplan::io
