#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "haulplan/dialect.hpp"

namespace haulplan::io {

/// The number as `parse_number` takes it, if the text is one with that decimal mark. Thousands may be set
/// apart by the other mark, a space or an apostrophe.
[[nodiscard]] std::optional<std::string> plain_digits(std::string_view text, DecimalMark mark);

/// With either mark.
[[nodiscard]] bool is_number(std::string_view text);

/// "-76.55" for "76.55° W" or "W 76.55". Any other text stays as it is.
[[nodiscard]] std::string plain_degrees(std::string_view text);

}  // namespace haulplan::io
