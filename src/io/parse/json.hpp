#pragma once

#include <cmath>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <string_view>

#include "text/faults.hpp"

namespace haulplan::io {

/// Keeps keys in the order written, which gives named dimensions their order.
using Json = nlohmann::ordered_json;

/// Throws InputError for bad syntax, and for a document that passes the limits. A key that is given twice
/// goes to the faults, and so do NaN, Infinity and numbers beyond a double.
[[nodiscard]] Json parse_json(std::string_view text, const std::filesystem::path& file, Faults& faults);

/// Whether the value stands for such a number.
[[nodiscard]] inline bool is_refused_number(const Json& value) {
    return value.is_number_float() && std::isnan(value.get<double>());
}

}  // namespace haulplan::io
