#pragma once

#include <filesystem>
#include <string_view>

#include "haulplan/problem.hpp"

// Li and Lim's benchmark files: a line with the number of trucks, their capacity and their speed, and then a
// line for each node with its number, x, y, demand, window, service time, pickup node and delivery node. Node
// 0 is the depot.

namespace haulplan::io {

[[nodiscard]] bool looks_like_li_lim(std::string_view text);
[[nodiscard]] Problem parse_li_lim(std::string_view text, const std::filesystem::path& file);

}  // namespace haulplan::io
