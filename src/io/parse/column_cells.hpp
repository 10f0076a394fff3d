#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "io/parse/column.hpp"
#include "io/parse/sheet.hpp"

namespace haulplan::io {

/// The cells under one title. They tell which of the title's meanings it has, since "Type" or "Start" may be
/// many things.
class ColumnCells {
public:
    /// The rows must outlive it.
    ColumnCells(std::span<const Row> rows, std::size_t index, std::string_view title);

    [[nodiscard]] bool empty() const { return cells_.empty() && !has_fault_; }
    /// Whether they can be what the column would hold. One cell that is does for most keys, so that a slip in
    /// another is an error and does not hide the column.
    [[nodiscard]] bool fit(const Column& column) const;
    [[nodiscard]] bool has_repeats() const;
    /// Whether one is a list or an object, as in JSON.
    [[nodiscard]] bool has_list() const;
    /// Whether each says "delivery" or "collection", and not only by a letter.
    [[nodiscard]] bool are_stop_types() const;
    [[nodiscard]] bool have_digits() const;
    [[nodiscard]] bool are_times() const;
    [[nodiscard]] bool are_numbers() const;
    /// The first that is one of these words, which are in lower case.
    [[nodiscard]] std::optional<std::string_view> find_any(const Words& words) const;
    /// Whether each is a number with the unit of a load.
    [[nodiscard]] bool are_loads() const;

private:
    /// Those that are filled, trimmed.
    Words cells_;
    bool has_fault_ = false;
};

}  // namespace haulplan::io
