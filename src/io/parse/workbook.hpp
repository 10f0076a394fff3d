#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/parse/header.hpp"
#include "io/parse/worksheet.hpp"

namespace haulplan::io {

/// By its first bytes, which are those of any zip archive.
[[nodiscard]] inline bool is_workbook(std::string_view bytes) {
    return bytes.starts_with("PK\x03\x04") || bytes.starts_with("PK\x05\x06");
}

/// An .xlsx file. Each call throws InputError if what it reads is damaged or passes the limits.
class Workbook {
public:
    Workbook(std::string bytes, std::string name);

    /// Whether a sheet has one of the names for this kind of table.
    [[nodiscard]] bool has(const Columns& columns) const {
        return named(columns, false) || named(columns, true);
    }
    /// That sheet or, failing that, the only one with a fitting header. A hidden one comes last.
    [[nodiscard]] Sheet sheet(const Columns& columns, const Dialect& dialect);
    /// Whether no sheet has a cell.
    [[nodiscard]] bool is_empty();
    /// Names the sheets that have not been asked for.
    void warn_of_rest(std::vector<std::string>& warnings) const;

private:
    struct Entry {
        std::string name;
        std::string part;
        bool hidden = false;
        bool used = false;
    };

    [[nodiscard]] std::optional<std::size_t> named(const Columns& columns, bool hidden) const;
    [[nodiscard]] std::optional<std::size_t> fitting(const Columns& columns, bool hidden,
                                                     const Dialect& dialect);
    void read_settings(const Tag& tag);
    [[nodiscard]] Sheet read(const Entry& entry);

    std::string name_;
    Package package_;
    CellStock stock_;
    std::vector<Entry> entries_;
};

}  // namespace haulplan::io
