#pragma once

#include <optional>
#include <string_view>

#include "roads/map_details.hpp"

// Weights, lengths and speeds as mappers write them.

namespace haulplan::osm {

/// In tonnes or metres: `unlimited` for words such as "none", and the lowest of several figures. Nothing if
/// the text cannot be read.
[[nodiscard]] std::optional<double> parse_size(std::string_view text, roads::Dimension dimension);

/// In kilometres an hour. Nothing if the text gives no figure.
[[nodiscard]] std::optional<double> parse_speed(std::string_view text);

}  // namespace haulplan::osm
