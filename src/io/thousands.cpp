#include "io/thousands.hpp"

#include <fmt/format.h>

#include "io/text.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

bool may_group_thousands(std::string_view number) {
    if (number.starts_with('-')) number.remove_prefix(1);
    const std::size_t point = number.find('.');
    return point >= 1 && point <= 3 && number.size() == point + 4 && !number.starts_with('0');
}

}  // namespace

void refuse_points_that_may_group(const std::filesystem::path& file, const std::vector<CsvRow>& rows,
                                  const std::vector<std::size_t>& columns) {
    const CsvRow* doubtful = nullptr;
    std::size_t doubtful_column = 0;
    for (const CsvRow& row : rows) {
        for (const std::size_t column : columns) {
            const std::string& cell = row.cells.at(column);
            if (cell.find('.') == std::string::npos || !parse_number(cell)) continue;
            if (!may_group_thousands(cell)) return;
            if (doubtful != nullptr) continue;
            doubtful = &row;
            doubtful_column = column;
        }
    }
    if (doubtful == nullptr) return;
    const std::string& cell = doubtful->cells[doubtful_column];
    std::string whole = cell;
    std::erase(whole, '.');
    fail_at(
        file, doubtful->line,
        fmt::format(
            "{}: in a table with semicolons, {} is ambiguous; write {} for thousands, or {}0 for a fraction",
            printable(rows.front().cells[doubtful_column]), cell, whole, cell));
}

}  // namespace haulplan::io
