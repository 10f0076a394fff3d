#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/parse/header.hpp"

namespace haulplan::io {

/// What the points and commas in a table's numbers mean. Most numbers can be read in one way only. For one
/// like 1,250, the others in its column decide, then those in the whole table, and then the dialect.
class Marks {
public:
    /// `rows` are those of the sheet below the header. All arguments must outlive it.
    Marks(const Sheet& sheet, std::span<const Row> rows, const Layout& layout, const Columns& columns,
          Intake& intake);

    /// The cell, with its numbers as `parse_number` takes them, and a space before a number's unit. Throws
    /// InputError, with no place, if nothing settles one.
    [[nodiscard]] std::string plain(const Row& row, std::size_t column);

private:
    struct Evidence {
        bool point = false;
        bool comma = false;
    };

    [[nodiscard]] bool is_plain_already(const Row& row, std::size_t column) const;
    void gather_evidence(const Row& row, std::size_t column);
    [[nodiscard]] std::string settled(std::string_view number, const Row& row, std::size_t column);
    [[nodiscard]] std::string settled_within(std::string_view cell, const Row& row, std::size_t column);
    [[nodiscard]] DecimalMark decide(std::string_view number, const Row& row, std::size_t column);
    void warn_once(const Row& row, std::string_view cause);

    const Sheet& sheet_;
    const Layout& layout_;
    const Columns& columns_;
    Intake& intake_;
    std::vector<Evidence> of_column_;
    Evidence of_table_;
    bool coordinates_have_commas_ = false;
    bool warned_ = false;
};

}  // namespace haulplan::io
