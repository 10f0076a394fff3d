#pragma once

#include <filesystem>
#include <string_view>

#include "haulplan/problem.hpp"

// Solomon's benchmark files (1987), and Gehring and Homberger's: a name; under VEHICLE, the number of trucks
// and their capacity; and under CUSTOMER, a line for each node with its number, x, y, demand, window and
// service time. Node 0 is the depot.

namespace haulplan::io {

[[nodiscard]] bool looks_like_solomon(std::string_view text);
[[nodiscard]] Problem parse_solomon(std::string_view text, const std::filesystem::path& file);

}  // namespace haulplan::io
