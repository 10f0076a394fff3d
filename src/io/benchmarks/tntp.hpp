#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "haulplan/network.hpp"

namespace haulplan::io {

/// Whether the text opens as a TNTP network does: with metadata or a comment.
[[nodiscard]] bool looks_like_tntp(std::string_view text);

/// `cost` names the column that gives the distance; by default `length`.
[[nodiscard]] Network parse_tntp(std::string_view text, const std::filesystem::path& file,
                                 const std::optional<std::string>& cost);

/// Gives the network's nodes the coordinates in a TNTP node file.
void parse_tntp_nodes(std::string_view text, const std::filesystem::path& file, Network& network);

}  // namespace haulplan::io
