#include "intake/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "intake/marks.hpp"
#include "intake/number_text.hpp"
#include "model/limits.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

bool holds_number(std::string_view cell) {
    return plain_digits(cell, DecimalMark::point) || plain_digits(cell, DecimalMark::comma);
}

bool is_filled(const std::string& cell) {
    return !cell.empty();
}

class RowReader {
public:
    RowReader(const Sheet& sheet, std::size_t header, const Columns& columns, Intake& intake)
        : sheet_(sheet),
          header_(sheet.rows[header]),
          columns_(columns),
          intake_(intake),
          layout_(read_header(sheet, header, columns, intake.warnings)),
          marks_(sheet, std::span(sheet.rows).subspan(header + 1), layout_, columns, intake),
          source_(std::make_shared<Source>(Source{sheet.name, intake.faults, true})),
          width_(header_.cells.rend() -
                 std::find_if(header_.cells.rbegin(), header_.cells.rend(), is_filled)) {
        const auto has_dimension = [](const Column& column) { return !column.dimension.empty(); };
        if (static_cast<std::size_t>(std::ranges::count_if(layout_, has_dimension)) > limits::dimensions)
            fail_at(sheet.name, header_.line,
                    fmt::format("there are more than {} dimensions", limits::dimensions));
        for (std::size_t index = 0; index < layout_.size(); ++index) {
            const Column& column = layout_[index];
            if (column.remoteness > 1 && column.dimension.empty())
                source_->titles.emplace(column.key, trimmed(header_.cells[index]));
        }
    }

    /// A title is passed over, but never a record.
    void pass_over(const Row& row) {
        const auto filled = static_cast<std::size_t>(std::ranges::count_if(row.cells, is_filled));
        if (filled >= std::min(std::max<std::size_t>(columns_.required.size(), 3), width_) &&
            std::ranges::any_of(row.cells, holds_number) && filled > 1) {
            report(row,
                   fmt::format("looks like a record, but stands above the header in line {}", header_.line));
        } else if (filled > 1) {
            warn(row, "stands above the header, and is passed over");
        }
    }

    [[nodiscard]] bool repeats_header(const Row& row) const {
        return row.cells == header_.cells && columns_.required.size() > 1;
    }

    /// Whether it has only the word "total", and under each of its numbers the sum of those above.
    [[nodiscard]] bool is_total(const Row& row, const std::vector<Json>& records) {
        bool named = false;
        bool summed = false;
        for (std::size_t index = 0; index < std::min(row.cells.size(), layout_.size()); ++index) {
            const std::string& cell = row.cells[index];
            const Column& column = layout_[index];
            const bool names = has_word({"total", "totals", "grandtotal", "sum"}, squashed(cell));
            named = named || names;
            if (names || cell.empty() || column.key.empty()) continue;
            summed = !has_word(columns_.texts, column.key) && is_sum(cell, column, records);
            if (!summed) return false;
        }
        if (named && summed) warn(row, "holds the totals, and is passed over");
        return named && summed;
    }

    [[nodiscard]] bool has_shape(const Row& row) {
        if (row.cells.size() < width_ && sheet_.origin != Sheet::Origin::workbook) {
            report(row,
                   fmt::format("has {}, but the header has {}", counted(row.cells.size(), "cell"), width_));
            return false;
        }
        for (std::size_t index = 0; index < row.cells.size(); ++index) {
            if (row.cells[index].empty() || (index < width_ && is_filled(header_.cells[index]))) continue;
            // Programs put the row's number into an untitled first column, and in a workbook no cell can
            // slip.
            if (index == 0 || sheet_.origin == Sheet::Origin::workbook) {
                if (!std::exchange(untitled_, true)) warn(row, "cells that have no header are ignored");
                continue;
            }
            report(row, fmt::format("cell {} ({}) has no header; put quotes around a cell that holds a comma",
                                    index + 1, quote(row.cells[index])));
            return false;
        }
        return true;
    }

    /// Fills the record, which must stay where it is.
    [[nodiscard]] Field read(const Row& row, Json& record) {
        Field field = Field::row(record, source_, row.line);
        for (std::size_t index = 0; index < std::min(row.cells.size(), layout_.size()); ++index) {
            const Column& column = layout_[index];
            if (row.cells[index].empty() || column.key.empty()) continue;
            try {
                place(value_in(row, index), column, record);
            } catch (const InputError& error) {
                field.reject(column.key, error.what());
            }
        }
        return field;
    }

    /// An empty cell may mean "none of it", but as well that nobody has weighed the load.
    void warn_of_empty_amounts(std::span<const Row> rows) {
        for (std::size_t index = 0; index < layout_.size(); ++index) {
            if (layout_[index].dimension.empty()) continue;
            const auto is_empty = [&](const Row& row) {
                return index >= row.cells.size() || row.cells[index].empty();
            };
            const auto first = std::ranges::find_if(rows, is_empty);
            if (first == rows.end()) continue;
            warn(*first, fmt::format("{} is empty and counts as 0 ({} in all)", quote(header_.cells[index]),
                                     counted(std::ranges::count_if(rows, is_empty), "row")));
        }
    }

private:
    void report(const Row& row, std::string_view cause) {
        intake_.faults.add(fmt::format("{}:{}: {}", sheet_.name, row.line, cause));
    }

    void warn(const Row& row, std::string_view cause) {
        intake_.warnings.push_back(fmt::format("{}:{}: {}", sheet_.name, row.line, cause));
    }

    [[nodiscard]] static bool is_sum(std::string_view cell, const Column& column,
                                     const std::vector<Json>& records) {
        double sum = 0;
        for (const Json& record : records) {
            Json value = record.value(column.key, Json());
            if (value.is_object()) value = value.value(column.dimension, Json());
            if (value.is_string()) sum += parse_number(value.get<std::string>()).value_or(0);
        }
        return std::ranges::any_of(std::array{DecimalMark::point, DecimalMark::comma}, [&](DecimalMark mark) {
            const auto total = parse_number(plain_digits(cell, mark).value_or(""));
            return total && std::abs(*total - sum) <= 1e-9 * sum;
        });
    }

    [[nodiscard]] Json value_in(const Row& row, std::size_t index) {
        if (row.kind(index) == CellKind::fault) throw InputError(row.cells[index]);
        const Column& column = layout_[index];
        std::string cell = marks_.plain(row, index);
        if (cell == "null" && has_word(columns_.nullable, column.key)) return nullptr;
        if (!column.unit.empty() && parse_number(cell)) return cell + " " + column.unit;
        const bool whole = column.dimension.empty() && column.side == Column::Side::both;
        if (!whole || !has_word(columns_.lists, column.key) ||
            (!cell.starts_with('[') && !cell.starts_with('{')))
            return cell;
        if (!Json::accept(cell))
            throw InputError(fmt::format("{} is not a list such as [900, 8]", quote(cell)));
        return parse_json(cell, fmt::format("{}:{}", sheet_.name, row.line), intake_.faults);
    }

    static void place(Json value, const Column& column, Json& record) {
        Json& slot = record[column.key];
        if (!column.dimension.empty()) {
            slot[column.dimension] = std::move(value);
        } else if (column.side != Column::Side::both) {
            if (slot.is_null()) slot = Json::array({nullptr, nullptr});
            slot[column.side == Column::Side::from ? 0 : 1] = std::move(value);
        } else {
            slot = std::move(value);
        }
    }

    const Sheet& sheet_;
    const Row& header_;
    const Columns& columns_;
    Intake& intake_;
    std::vector<Column> layout_;
    Marks marks_;
    std::shared_ptr<Source> source_;
    /// Up to the last title.
    std::size_t width_;
    bool untitled_ = false;
};

}  // namespace

Table::Table(Sheet sheet, const Columns& columns, Intake& intake) {
    if (sheet.rows.empty()) {
        fail_at(sheet.name, 1,
                fmt::format("the {} is empty; it needs a header with {}",
                            sheet.origin == Sheet::Origin::workbook ? "sheet" : "file",
                            printable(fmt::format("{}", fmt::join(columns.required, ", ")))));
    }
    const std::size_t header = find_header(sheet, columns);
    RowReader reader(sheet, header, columns, intake);
    for (const Row& row : std::span(sheet.rows).first(header)) reader.pass_over(row);
    const std::span<Row> body = std::span(sheet.rows).subspan(header + 1);
    reader.warn_of_empty_amounts(body);
    records_.reserve(body.size());  // The fields point into it.
    rows_.reserve(body.size());
    for (Row& row : body) {
        if (reader.repeats_header(row) || (&row == &body.back() && reader.is_total(row, records_))) continue;
        if (reader.has_shape(row)) rows_.push_back(reader.read(row, records_.emplace_back(Json::object())));
        row = {};
    }
}

}  // namespace haulplan::io
