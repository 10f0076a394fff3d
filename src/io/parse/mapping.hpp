#pragma once

#include <optional>
#include <string_view>

#include "io/parse/column.hpp"
#include "io/parse/intake.hpp"

// The meanings that the user has given to columns, in `Dialect::columns`.

namespace haulplan::io {

/// The column as it is mapped, with no key if it is to be ignored. Of several entries for a title, the last
/// that this kind of table can take counts.
[[nodiscard]] std::optional<Column> mapped_column(std::string_view title, const Columns& columns,
                                                  const Dialect& dialect);

/// Notes which entries a table with this title has met, and which of them it can take.
void note_mapping(std::string_view title, const Columns& columns, Intake& intake);

/// Once all tables are read. An entry that has met no column gets a warning, and one with a key that none of
/// its tables has is a fault.
void review_mapping(Intake& intake);

}  // namespace haulplan::io
