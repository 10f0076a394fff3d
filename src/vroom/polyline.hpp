#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "haulplan/network.hpp"

// Google's encoded polylines, with five decimal places.

namespace haulplan::vroom {

[[nodiscard]] std::string encode_polyline(std::span<const Position> line);
/// Nothing if the text is none.
[[nodiscard]] std::optional<std::vector<Position>> decode_polyline(std::string_view text);

}  // namespace haulplan::vroom
