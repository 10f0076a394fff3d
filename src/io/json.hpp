#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string_view>

namespace haulplan::io {

/// Keeps keys in the order written, which gives named dimensions their order.
using Json = nlohmann::ordered_json;

/// Throws InputError for bad syntax, a key given twice, or nesting deeper than any format needs.
[[nodiscard]] Json parse_json(std::string_view text, const std::filesystem::path& file);

}  // namespace haulplan::io
