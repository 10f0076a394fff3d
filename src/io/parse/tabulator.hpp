#pragma once

#include <filesystem>
#include <list>
#include <map>
#include <string>

#include "io/parse/table.hpp"
#include "io/parse/workbook.hpp"

namespace haulplan::io {

/// Reads tables from CSV files and workbooks, told apart by content, and keeps them while it lives. A
/// workbook is opened once, however many of its sheets are read.
class Tabulator {
public:
    explicit Tabulator(Intake& intake) : intake_(intake) {}

    [[nodiscard]] Intake& intake() const { return intake_; }

    /// The file's bytes; or nothing if it is a workbook, which `workbook` then gives.
    [[nodiscard]] std::optional<std::string> open(const std::filesystem::path& file);
    /// The next `open` gives these bytes again, since a pipe can be read only once.
    void put_back(const std::filesystem::path& file, std::string bytes) { unread_[file] = std::move(bytes); }
    [[nodiscard]] bool is_workbook_open(const std::filesystem::path& file) const {
        return workbooks_.contains(file);
    }
    [[nodiscard]] Workbook& workbook(const std::filesystem::path& file) { return workbooks_.at(file); }

    [[nodiscard]] const std::vector<Field>& rows(const std::filesystem::path& file, const Columns& columns) {
        return rows(open(file), file, columns);
    }
    /// From what `open` has returned.
    [[nodiscard]] const std::vector<Field>& rows(std::optional<std::string> bytes,
                                                 const std::filesystem::path& file, const Columns& columns);
    [[nodiscard]] const std::vector<Field>& rows(Sheet sheet, const Columns& columns);

    /// Names the sheets that have not been read.
    void warn_of_rest() const;

private:
    Intake& intake_;
    std::map<std::filesystem::path, Workbook> workbooks_;
    std::map<std::filesystem::path, std::string> unread_;
    std::list<Table> tables_;
};

}  // namespace haulplan::io
