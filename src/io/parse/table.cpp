#include "io/parse/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/parse/cell_text.hpp"
#include "io/parse/marks.hpp"
#include "io/parse/number_text.hpp"
#include "io/parse/title.hpp"
#include "io/parse/totals.hpp"
#include "io/parse/units.hpp"
#include "system/limits.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

bool is_filled(const std::string& cell) {
    return !cell.empty();
}

/// So that a message names a column as the table does.
void add_titles(Source& source) {
    for (const Column& column : source.layout) {
        if (column.key.empty() || column.remoteness == remoteness::same || column.key.ends_with("info"))
            continue;
        const bool is_whole = column.dimension.empty() && column.side == Column::Side::both;
        if (is_whole && column.remoteness == remoteness::respelt) continue;
        const bool has_own_column = std::ranges::any_of(source.layout, [&](const Column& other) {
            return other.key == column.key && other.remoteness == remoteness::same;
        });
        const std::string whole = printable(
            source.titles.try_emplace(column.key, has_own_column ? column.key : column.title).first->second);
        if (!column.dimension.empty())
            source.titles.emplace(whole + "." + printable(column.dimension), column.title);
        if (column.side != Column::Side::both)
            source.titles.emplace(whole + (column.side == Column::Side::from ? "[0]" : "[1]"), column.title);
    }
}

/// Beside named dimensions, the one without a name goes by the key.
void name_all_amounts(Layout& layout, const Columns& columns) {
    if (columns.amounts.empty() || std::ranges::count(layout, columns.amounts, &Column::key) < 2) return;
    for (Column& column : layout) {
        if (column.key == columns.amounts && column.dimension.empty()) column.dimension = columns.amounts;
    }
}

class RowReader {
public:
    RowReader(const Sheet& sheet, const Row& header, const Row* units, std::span<const Row> rows,
              const Columns& columns, Intake& intake)
        : sheet_(sheet),
          header_(header),
          columns_(columns),
          intake_(intake),
          source_(std::make_shared<Source>(
              Source{.name = sheet.name,
                     .faults = intake.faults,
                     .tabular = true,
                     .kind = std::string(columns.sheets.front()),
                     .layout = read_header(sheet.name, header, units, rows, columns, intake)})),
          layout_(source_->layout),
          marks_(sheet, rows, layout_, columns, intake),
          totals_(layout_, columns, marks_),
          width_(header_.cells.rend() -
                 std::find_if(header_.cells.rbegin(), header_.cells.rend(), is_filled)) {
        const auto has_dimension = [](const Column& column) { return !column.dimension.empty(); };
        if (static_cast<std::size_t>(std::ranges::count_if(layout_, has_dimension)) > limits::dimensions)
            fail_at(sheet.name, header_.line,
                    fmt::format("there are more than {} dimensions", limits::dimensions));
        name_all_amounts(source_->layout, columns);
        add_titles(*source_);
        intake.tables.push_back(source_);
    }

    /// A title is passed over, but never a record.
    void pass_over(const Row& row) {
        const auto filled = static_cast<std::size_t>(std::ranges::count_if(row.cells, is_filled));
        const std::size_t fewest = std::max(
            {columns_.required.size() + (columns_.places.empty() ? 0 : 2), std::size_t{3}, width_ / 2});
        if (filled >= std::min(fewest, width_) && std::ranges::any_of(row.cells, is_number) && filled > 1) {
            report(row,
                   fmt::format("looks like a record, but stands above the header in line {}", header_.line));
        } else if (filled > 1) {
            warn(row, "stands above the header, and is passed over");
        }
    }

    /// For each row in turn.
    [[nodiscard]] bool is_record(const Row& row) {
        if (row.cells == header_.cells && columns_.required.size() > 1) return false;
        const Totals::Verdict verdict = totals_.evaluator(row);
        if (verdict == Totals::Verdict::total) warn(row, "holds the totals, and is passed over");
        if (verdict == Totals::Verdict::footer) warn(row, "is a footer, and is passed over");
        if (verdict == Totals::Verdict::wrong_total)
            warn(row,
                 "holds totals, and is passed over; they are not those of the rows above, so some may be "
                 "missing");
        return verdict == Totals::Verdict::record;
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
        ++source_->records;
        for (std::size_t index = 0; index < std::min(row.cells.size(), layout_.size()); ++index) {
            if (is_blank(row, index)) continue;
            try {
                place(value_in(row, index), layout_[index], record);
            } catch (const InputError& error) {
                source_->flaws.emplace(&record, layout_[index].key);
                report(row, fmt::format("{}: {}", printable(layout_[index].title), error.what()));
            }
        }
        return field;
    }

private:
    void report(const Row& row, std::string_view cause) {
        intake_.faults.add(fmt::format("{}:{}: {}", sheet_.name, row.line, cause));
    }

    void warn(const Row& row, std::string_view cause) {
        intake_.warnings.push_back(fmt::format("{}:{}: {}", sheet_.name, row.line, cause));
    }

    [[nodiscard]] bool is_blank(const Row& row, std::size_t index) const {
        const Column& column = layout_[index];
        if (row.cells[index].empty() || column.key.empty() || column.content == Content::unit) return true;
        // No plan is refused for a note that cannot be read.
        if (column.key.ends_with("info")) return row.kind(index) == CellKind::fault;
        const bool is_name =
            column.content == Content::text && column.key != "skills" && column.key != "pair";
        return !is_name && is_placeholder(row.cells[index]);
    }

    /// That of a cell that names none: from the column of units beside it, its format or its title.
    [[nodiscard]] std::string unit_of(const Row& row, std::size_t index) const {
        const Column& column = layout_[index];
        const std::size_t next = index + 1;
        if (next < std::min(layout_.size(), row.cells.size()) && layout_[next].content == Content::unit &&
            !row.cells[next].empty() && column.key == columns_.amounts)
            return row.cells[next];
        const auto shown =
            std::ranges::find(row.units, index, &std::pair<std::size_t, std::string_view>::first);
        if (shown == row.units.end() || (column.remoteness == remoteness::mapped && !column.unit.empty()))
            return column.unit;
        Column formatted = column;
        return give_unit(formatted, shown->second, columns_) ? formatted.unit : column.unit;
    }

    [[nodiscard]] Json value_in(const Row& row, std::size_t index) {
        if (row.kind(index) == CellKind::fault) throw InputError(row.cells[index]);
        const Column& column = layout_[index];
        std::string cell = marks_.plain(row, index);
        if (cell == "null" && has_word(columns_.nullable, column.key)) return nullptr;
        const bool takes_unit = column.content == Content::measure || column.content == Content::price ||
                                column.content == Content::duration || column.content == Content::breaks;
        if (const std::string unit = takes_unit ? unit_of(row, index) : "";
            !unit.empty() && std::isfinite(parse_number(cell).value_or(NAN)))
            return cell + " " + unit;
        const bool whole = column.dimension.empty() && column.side == Column::Side::both;
        if (!whole || !has_word(columns_.lists, column.key) ||
            (!cell.starts_with('[') && !cell.starts_with('{')))
            return cell;
        if (column.key == "info" && (!cell.starts_with('{') || !Json::accept(cell))) return cell;
        if (!Json::accept(cell))
            throw InputError(fmt::format("{} is not a list such as [900, 8]", quote(cell)));
        return parse_json(cell, fmt::format("{}:{}", sheet_.name, row.line), intake_.faults);
    }

    /// Columns that share a name, such as a street and a town, make one text.
    static void add_text(const Json& value, const std::string& name, Json& texts) {
        if (texts.is_null()) texts = Json::object();
        if (value.is_object()) return texts.update(value);
        Json& text = texts[name.empty() ? "notes" : name];
        const std::string before =
            text.is_string() ? text.get<std::string>() + (name == "notes" ? "; " : ", ") : "";
        text = before + value.get<std::string>();
    }

    static void place(Json value, const Column& column, Json& record) {
        Json& slot = record[column.key];
        if (column.key.ends_with("info")) {
            add_text(value, column.dimension, slot);
        } else if (!column.dimension.empty()) {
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
    std::shared_ptr<Source> source_;
    const Layout& layout_;
    Marks marks_;
    Totals totals_;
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
                            printable(fmt::format("{}{}", fmt::join(columns.required, ", "),
                                                  columns.places.empty() ? "" : " and a place"))));
    }
    const std::size_t header = find_header(sheet, columns, intake.dialect);
    std::span<Row> body = std::span(sheet.rows).subspan(header + 1);
    const Row* units = !body.empty() && is_row_of_units(body.front()) ? &body.front() : nullptr;
    if (units != nullptr) body = body.subspan(1);
    RowReader reader(sheet, sheet.rows[header], units, body, columns, intake);
    for (const Row& row : std::span(sheet.rows).first(header)) reader.pass_over(row);
    records_.reserve(body.size());  // The fields point into it.
    rows_.reserve(body.size());
    for (Row& row : body) {
        if (!reader.is_record(row)) continue;
        if (reader.has_shape(row)) rows_.push_back(reader.read(row, records_.emplace_back(Json::object())));
        row = {};
    }
}

}  // namespace haulplan::io
