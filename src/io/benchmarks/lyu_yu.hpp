#pragma once

#include <filesystem>
#include <string_view>

#include "haulplan/problem.hpp"

// Lyu and Yu's files of problems with transfers: the numbers of shipments, trucks and transfer hubs with the
// capacity, and then a line for each node with its name, x, y, window and load. A name is `p`, `d`, `o`, `e`
// or `t` and a number, for a pickup, a delivery, a truck's start and end, and a transfer hub.

namespace haulplan::io {

[[nodiscard]] bool looks_like_lyu_yu(std::string_view text);
[[nodiscard]] Problem parse_lyu_yu(std::string_view text, const std::filesystem::path& file);

}  // namespace haulplan::io
