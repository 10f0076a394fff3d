#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "haulplan/network.hpp"

// What a cell says, where that is neither a number nor a time. Each takes any case.

namespace haulplan::io {

/// "Yes", "n", "TRUE", "x", "1" and the like.
[[nodiscard]] std::optional<bool> parse_flag(std::string_view cell);

enum class StopType : std::uint8_t { delivery, collection, depot };

/// "Delivery", "Drop-off", "D"; "Collection", "Pickup", "P"; "Depot".
[[nodiscard]] std::optional<StopType> parse_stop_type(std::string_view cell);

/// A latitude and then a longitude, as in "42.4952, 1.5005"; or "POINT(1.5005 42.4952)".
[[nodiscard]] std::optional<Position> parse_point(std::string_view cell);

/// "-", "n/a", "any time" and the like, which stand for an empty cell.
[[nodiscard]] bool is_placeholder(std::string_view cell);

/// "Total", "Grand total:", "Subtotal North" and the like.
[[nodiscard]] bool names_total(std::string_view cell);

}  // namespace haulplan::io
