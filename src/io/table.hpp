#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "io/csv.hpp"
#include "io/field.hpp"

namespace haulplan::io {

struct Columns {
    Keys keys;
    Words required;
    /// The key, if any, that may be spread over a column for each dimension, such as `load_kg` and `load_m3`.
    std::string_view amounts{};
    /// The keys whose cells may hold a list or an object, written as in JSON.
    Words lists{};
    /// The keys for which the cell `null` means what it does in JSON.
    Words nullable{};
};

/// A CSV file with a header, whose rows read like JSON records. An empty cell is an absent key. A column
/// that looks like a slip for a key is an error; any other unknown column is ignored, with a warning.
class Table {
public:
    Table(const std::filesystem::path& file, std::string_view text, const Columns& columns,
          std::vector<std::string>& warnings);
    /// From cells, with the header first.
    Table(const std::filesystem::path& file, std::vector<CsvRow> lines, const Columns& columns,
          std::vector<std::string>& warnings, char separator = ',');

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
