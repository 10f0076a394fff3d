#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace haulplan::io {

/// A workbook stores dates, times and ids such as 007 as numbers. Only the cell's format tells them apart.
struct CellFormat {
    bool date = false;
    bool time = false;
    /// For a format such as 000.
    std::size_t digits = 0;
    /// For a format such as 0.0 "t": the name of a known unit.
    std::string_view unit{};

    /// From a code such as "dd.mm.yyyy hh:mm".
    [[nodiscard]] static CellFormat of_code(std::string_view code);
    /// From the number of a format that is built into spreadsheets.
    [[nodiscard]] static CellFormat built_in(std::size_t number);

    /// The stored number as the readers take it: plain, as hours and minutes, or in ISO 8601.
    [[nodiscard]] std::string text_of(std::string_view stored, bool counts_from_1904) const;
};

}  // namespace haulplan::io
