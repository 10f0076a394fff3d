#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/parse/column.hpp"

// What a column's title alone may mean.

namespace haulplan::io {

/// The nearest first.
[[nodiscard]] std::vector<Column> meanings_of(std::string_view title, const Columns& columns);

/// From a key as `--column` takes it, such as "rent", "load_kg", "info.phone" or "window_from".
[[nodiscard]] std::optional<Column> column_named(std::string_view key, const Columns& columns);

/// The reverse, with its unit in brackets.
[[nodiscard]] std::string key_text(const Column& column);

/// Gives the column the unit, and returns true, if its key can have that one.
bool give_unit(Column& column, std::string_view unit, const Columns& columns);

/// What a load or capacity with this name measures: "weight" for "kg", "lbs" and "weight".
[[nodiscard]] std::string kind_of_dimension(std::string_view name);

}  // namespace haulplan::io
