#include "io/table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/csv.hpp"
#include "io/text.hpp"
#include "io/thousands.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

/// Where a column's cells go. An ignored column has no key.
struct Column {
    std::string key{};
    std::string dimension{};
};

Column column_for(const std::string& name, const Columns& columns) {
    const auto known = std::ranges::find(columns.keys.known, name, lower_case);
    if (known != columns.keys.known.end()) return {std::string(*known)};
    const std::size_t stem = columns.amounts.size();
    if (stem > 0 && name.size() > stem + 1 && name.starts_with(columns.amounts) &&
        (name[stem] == '_' || name[stem] == '.')) {
        return {std::string(columns.amounts), name.substr(stem + 1)};
    }
    return {};
}

/// Ignoring such a column would silently drop a rule, or a value that the user meant to give.
bool must_refuse(std::string name, const Columns& columns, const std::vector<Column>& layout) {
    Words absent;
    std::ranges::copy_if(columns.keys.known, std::back_inserter(absent), [&](std::string_view key) {
        return std::ranges::count(layout, key, &Column::key) == 0;
    });
    std::ranges::replace_if(
        name, [](char letter) { return letter == ' ' || letter == '-' || letter == '.'; }, '_');
    // Such as a window that is spread over `shift_from` and `shift_to`.
    const auto is_part = [&](std::string_view key) {
        return key != columns.amounts && std::ranges::count(columns.lists, key) > 0 && name.starts_with(key);
    };
    return nearest_word(name, absent) || std::ranges::any_of(absent, is_part);
}

std::vector<Column> read_header(const std::filesystem::path& file, const CsvRow& header,
                                const Columns& columns, std::vector<std::string>& warnings) {
    std::vector<Column> layout;
    for (const std::string& name : header.cells) {
        Column column = column_for(lower_case(trimmed(name)), columns);
        const bool repeats = std::ranges::any_of(layout, [&](const Column& other) {
            return other.key == column.key && (other.dimension == column.dimension ||
                                               other.dimension.empty() || column.dimension.empty());
        });
        if (repeats && !column.key.empty()) {
            fail_at(file, header.line, fmt::format("column {} repeats an earlier one", quote(name)));
        }
        layout.push_back(std::move(column));
    }

    std::vector<std::string> ignored;
    for (std::size_t index = 0; index < layout.size(); ++index) {
        const std::string name = lower_case(trimmed(header.cells[index]));
        if (!layout[index].key.empty() || name.empty()) continue;
        if (must_refuse(name, columns, layout))
            fail_at(file, header.line, columns.keys.fault(name).value_or(""));
        ignored.push_back(quote(header.cells[index]));
    }
    for (const std::string_view key : columns.required) {
        if (std::ranges::count(layout, key, &Column::key) > 0) continue;
        fail_at(file, header.line,
                fmt::format("the header has no column {}; it needs {}", quote(key),
                            fmt::join(columns.required, ", ")));
    }
    if (!ignored.empty()) {
        warnings.push_back(fmt::format("{}: ignored columns: {}", file.string(), fmt::join(ignored, ", ")));
    }
    return layout;
}

Json value_in(const std::string& cell, std::string_view key, const Columns& columns,
              const std::filesystem::path& file, std::size_t line) {
    if (cell == "null" && std::ranges::count(columns.nullable, key) > 0) return nullptr;
    if (std::ranges::count(columns.lists, key) == 0 || (!cell.starts_with('[') && !cell.starts_with('{')))
        return cell;
    if (!Json::accept(cell))
        fail_at(file, line, fmt::format("{} is not a list such as [900, 8]", quote(cell)));
    return parse_json(cell, fmt::format("{}:{}", file.string(), line));
}

Json read_row(const std::filesystem::path& file, const CsvRow& row, const CsvRow& header,
              const std::vector<Column>& layout, const Columns& columns) {
    Json record = Json::object();
    if (row.cells.size() < layout.size() && !header.cells[row.cells.size()].empty()) {
        fail_at(
            file, row.line,
            fmt::format("has {}, but the header has {}", counted(row.cells.size(), "cell"), layout.size()));
    }
    for (std::size_t index = 0; index < row.cells.size(); ++index) {
        const std::string& cell = row.cells[index];
        if (cell.empty()) continue;
        if (index >= layout.size() || header.cells[index].empty()) {
            fail_at(file, row.line,
                    fmt::format("cell {} ({}) has no header; put quotes around a cell that holds a comma",
                                index + 1, quote(cell)));
        }
        const Column& column = layout[index];
        if (!column.dimension.empty()) {
            record[column.key][column.dimension] = cell;
        } else if (!column.key.empty()) {
            record[column.key] = value_in(cell, column.key, columns, file, row.line);
        }
    }
    return record;
}

/// Those whose cells are numbers that may run into thousands.
std::vector<std::size_t> quantity_columns(const std::vector<Column>& layout) {
    const Words others{"", "id", "from", "to", "node", "lat", "lon", "start", "end", "skills", "on_board"};
    std::vector<std::size_t> found;
    for (std::size_t index = 0; index < layout.size(); ++index) {
        if (std::ranges::count(others, layout[index].key) == 0) found.push_back(index);
    }
    return found;
}

/// An empty cell may mean "none of it", but as well that nobody has weighed the load.
void warn_of_empty_amounts(const std::filesystem::path& file, const std::vector<CsvRow>& lines,
                           const std::vector<Column>& layout, std::vector<std::string>& warnings) {
    for (std::size_t index = 0; index < layout.size(); ++index) {
        if (layout[index].dimension.empty()) continue;
        const auto is_empty = [&](const CsvRow& row) { return row.cells.at(index).empty(); };
        const auto first = std::ranges::find_if(lines, is_empty);
        if (first == lines.end()) continue;
        warnings.push_back(fmt::format("{}:{}: {} is empty and counts as 0 ({} in all)", file.string(),
                                       first->line, quote(lines.front().cells[index]),
                                       counted(std::ranges::count_if(lines, is_empty), "row")));
    }
}

}  // namespace

Table::Table(const std::filesystem::path& file, std::string_view text, const Columns& columns,
             std::vector<std::string>& warnings)
    : Table(file, parse_csv(text, file), columns, warnings, separator_of(text)) {}

Table::Table(const std::filesystem::path& file, std::vector<CsvRow> lines, const Columns& columns,
             std::vector<std::string>& warnings, char separator) {
    if (lines.empty()) {
        fail_at(
            file, 1,
            fmt::format("the file is empty; it needs a header with {}", fmt::join(columns.required, ", ")));
    }
    const std::vector<Column> layout = read_header(file, lines.front(), columns, warnings);
    records_.reserve(lines.size());  // The fields point into it.
    for (std::size_t index = 1; index < lines.size(); ++index) {
        records_.push_back(read_row(file, lines[index], lines.front(), layout, columns));
        rows_.push_back(Field::row(records_.back(), file, lines[index].line));
        lines[index].cells.resize(layout.size());
    }
    if (separator == ';') refuse_points_that_may_group(file, lines, quantity_columns(layout));
    warn_of_empty_amounts(file, lines, layout, warnings);
}

}  // namespace haulplan::io
