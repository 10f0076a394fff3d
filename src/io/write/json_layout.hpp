#pragma once

#include <string>

#include "io/parse/json.hpp"

namespace haulplan::io {

/// JSON that reads and compares well: a line for each top-level key, and for each record of a list.
[[nodiscard]] std::string lay_out(const Json& document);

/// Whole numbers lose their ".0".
[[nodiscard]] Json plain_number(double value);

}  // namespace haulplan::io
