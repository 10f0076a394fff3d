#pragma once

#include "haulplan/network.hpp"
#include "io/parse/tabulator.hpp"

namespace haulplan::io {

inline constexpr const char* route_and_cost_fault =
    "give a route or a cost column, but not both: a route keeps the true distances, and a cost takes their "
    "place";

[[nodiscard]] Network network_in(NetworkFile source, Tabulator& tabulator);

/// Gives the network's nodes the coordinates in a table, or a TNTP or GeoJSON file. Other nodes in it are
/// skipped.
void read_node_positions(const std::filesystem::path& file, Network& network, Tabulator& tabulator);

}  // namespace haulplan::io
