#pragma once

#include <vector>

#include "io/parse/field.hpp"
#include "io/parse/header.hpp"

namespace haulplan::io {

/// A sheet whose rows read like JSON records. An empty cell is an absent key.
class Table {
public:
    /// Throws InputError if the header is unsound. What is wrong with a row goes to the intake's faults.
    Table(Sheet sheet, const Columns& columns, Intake& intake);

    /// Valid while the table lives.
    [[nodiscard]] const std::vector<Field>& rows() const { return rows_; }

    Table(const Table&) = delete;
    Table& operator=(const Table&) = delete;
    Table(Table&&) = default;
    Table& operator=(Table&&) = default;
    ~Table() = default;

private:
    std::vector<Json> records_;
    std::vector<Field> rows_;
};

}  // namespace haulplan::io
