#pragma once

#include <string>
#include <string_view>

#include "io/parse/field.hpp"

namespace haulplan::io {

/// A new record that is put together from the cells of a table's rows. A fault in one of its keys is still
/// reported at the cell from which the key came. It lives as long as the table's fields do.
class Draft {
public:
    /// The record stands in this row's line.
    explicit Draft(const Field& row);

    /// Takes the value under a key of a row of the same table, or its flaw, unless the draft has that key.
    void copy(const Field& row, std::string_view key, std::string_view as);
    void copy(const Field& row, std::string_view key) { copy(row, key, key); }
    /// Leaves a gap, whose cause has been reported.
    void flaw(std::string_view key);

    [[nodiscard]] Json& json() { return *record_; }
    [[nodiscard]] const Field& field() const { return field_; }

private:
    Json* record_;
    Field field_;
};

}  // namespace haulplan::io
