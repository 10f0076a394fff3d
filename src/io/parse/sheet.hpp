#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace haulplan::io {

/// What a workbook knows of a cell.
enum class CellKind : std::uint8_t {
    text,
    /// A number, date or time, which the cell holds in its plainest spelling.
    value,
    /// The cell says what is wrong with it.
    fault,
};

struct Row {
    /// Where the row starts, counted from 1.
    std::size_t line = 0;
    std::vector<std::string> cells{};
    /// One for each cell, or none if all are text.
    std::vector<CellKind> kinds{};
    /// The numbers whose format shows a unit, by cell, with the unit's name.
    std::vector<std::pair<std::size_t, std::string_view>> units{};

    [[nodiscard]] CellKind kind(std::size_t cell) const {
        return cell < kinds.size() ? kinds[cell] : CellKind::text;
    }
};

/// The rows of a CSV file, a worksheet or a program's table, less the empty ones.
struct Sheet {
    /// It tells what the marks in numbers are likely to mean.
    enum class Origin : std::uint8_t { program, commas, tabs, semicolons, workbook };

    /// Names it in errors.
    std::string name{};
    std::vector<Row> rows{};
    Origin origin = Origin::program;
};

/// A header is looked for in so many rows.
inline constexpr std::size_t rows_searched = 50;

}  // namespace haulplan::io
