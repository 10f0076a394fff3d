#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "io/parse/header.hpp"

namespace haulplan::io {

/// The separator is the one that makes the best header for the `columns`. Unquoted cells are trimmed.
[[nodiscard]] Sheet parse_csv(std::string_view text, const std::filesystem::path& file,
                              const Columns& columns, Intake& intake);

/// The text as a cell that a spreadsheet shows as text and never runs as a formula.
[[nodiscard]] std::string csv_cell(std::string_view text);

}  // namespace haulplan::io
