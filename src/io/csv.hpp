#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace haulplan::io {

struct CsvRow {
    /// Where the row starts, counted from 1.
    std::size_t line = 0;
    std::vector<std::string> cells;
};

/// Whichever of comma, semicolon and tab the first line has most of.
[[nodiscard]] char separator_of(std::string_view text);

/// The rows that are not empty, with unquoted cells trimmed.
[[nodiscard]] std::vector<CsvRow> parse_csv(std::string_view text, const std::filesystem::path& file);

/// The text as a cell that a spreadsheet shows as text and never runs as a formula.
[[nodiscard]] std::string csv_cell(std::string_view text);

}  // namespace haulplan::io
