#pragma once

#include <filesystem>
#include <string_view>

#include "haulplan/problem.hpp"

// VRPLIB, the vehicle routing form of Reinelt's TSPLIB (1991), with PyVRP's sections for mixed fleets, prizes
// and reloads.

namespace haulplan::io {

[[nodiscard]] bool looks_like_vrplib(std::string_view text);
[[nodiscard]] Problem parse_vrplib(std::string_view text, const std::filesystem::path& file);

}  // namespace haulplan::io
