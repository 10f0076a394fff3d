#pragma once

#include <compare>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/parse/column.hpp"
#include "io/parse/intake.hpp"
#include "io/parse/sheet.hpp"

// Finds a table's header, and tells the user what is wrong with it or left out.

namespace haulplan::io {

/// How much a row looks like a header. More is better.
struct Fitness {
    /// A place counts as one, where the table needs any.
    std::size_t required = 0;
    std::size_t known = 0;
    /// The required keys that have their own title or a synonym, and not just a phrase.
    std::size_t named = 0;
    /// Whether it has every required key, by that very name.
    bool exact = false;
    /// Whether it has all that is required.
    bool complete = false;

    // NOLINTNEXTLINE(modernize-use-nullptr,readability-implicit-bool-conversion): the compiler writes it.
    auto operator<=>(const Fitness&) const = default;

    /// Whether there is no need to look further.
    [[nodiscard]] bool is_certain() const { return exact || (complete && known >= 6); }
};

[[nodiscard]] Fitness fitness_of(const Row& row, const Columns& columns, const Dialect& dialect);

/// The index of the row that is most like a header. There must be a row.
[[nodiscard]] std::size_t find_header(const Sheet& sheet, const Columns& columns, const Dialect& dialect);

/// Whether the row has nothing but units, such as "kg" and "hh:mm".
[[nodiscard]] bool is_row_of_units(const Row& row);

/// `rows` are the records, and `units` is the row of units if there is one. Throws InputError for a missing
/// or repeated column, and for one that looks like a slip for a key. Any other unknown column is ignored,
/// with a warning.
[[nodiscard]] Layout read_header(const std::string& sheet, const Row& header, const Row* units,
                                 std::span<const Row> rows, const Columns& columns, Intake& intake);

}  // namespace haulplan::io
