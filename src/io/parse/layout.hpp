#pragma once

#include <span>
#include <utility>
#include <vector>

#include "haulplan/dialect.hpp"
#include "io/parse/column.hpp"
#include "io/parse/sheet.hpp"

namespace haulplan::io {

struct LayoutChoice {
    /// One for each title.
    Layout layout{};
    /// The columns that have as good a claim to a key as an earlier one, with that one.
    std::vector<std::pair<std::size_t, std::size_t>> repeats{};
};

/// Gives each key to the column with the nearest title, among those whose cells in `rows` fit it. A column
/// that loses one meaning takes its next, so "Name" is the id only where nothing else is.
[[nodiscard]] LayoutChoice choose_layout(const Row& header, std::span<const Row> rows, const Columns& columns,
                                         const Dialect& dialect);

[[nodiscard]] bool has_key(const Layout& layout, std::string_view key);

}  // namespace haulplan::io
