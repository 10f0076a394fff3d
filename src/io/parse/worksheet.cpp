#include "io/parse/worksheet.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>

#include "io/parse/cursor.hpp"
#include "system/limits.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

std::optional<std::size_t> index_in(std::string_view text) {
    Cursor cursor{trimmed(text)};
    const auto number = cursor.number(1, 9);
    return number && cursor.done() ? std::optional<std::size_t>(*number) : std::nullopt;
}

struct Reference {
    /// From 0 and from 1.
    std::size_t column = 0;
    std::size_t line = 0;
};

/// "AB12".
std::optional<Reference> reference_in(std::string_view text) {
    const std::string lower = lower_case(text);
    Cursor cursor{lower};
    const std::string_view letters = cursor.word();
    const auto line = index_in(cursor.rest);
    if (letters.empty() || letters.size() > 3 || !line) return std::nullopt;
    std::size_t column = 0;
    for (const char letter : letters) column = 26 * column + (letter - 'a' + 1);
    return Reference{column - 1, *line};
}

/// What XML cannot hold is written like _x000D_, as a unit of UTF-16.
std::optional<utf8proc_int32_t> take_escape(Cursor& text) {
    const std::string_view code = text.rest.substr(0, 7);
    if (code.size() < 7 || !code.starts_with("_x") || !code.ends_with('_')) return std::nullopt;
    std::uint16_t unit = 0;
    if (std::from_chars(code.data() + 2, code.data() + 6, unit, 16).ptr != code.data() + 6)
        return std::nullopt;
    text.rest.remove_prefix(7);
    return unit;
}

std::string unescaped(std::string_view text) {
    std::string plain;
    for (Cursor cursor{text}; !cursor.done();) {
        Cursor ahead = cursor;
        utf8proc_int32_t letter = take_escape(ahead).value_or(-1);
        if (letter >= 0xd800 && letter < 0xdc00) {
            const utf8proc_int32_t low = take_escape(ahead).value_or(0);
            if (low >= 0xdc00 && low < 0xe000) letter = 0x10000 + (letter - 0xd800) * 0x400 + (low - 0xdc00);
        }
        if (letter < 0 || !utf8proc_codepoint_valid(letter)) {
            plain += cursor.rest.front();
            cursor.rest.remove_prefix(1);
            continue;
        }
        std::array<utf8proc_uint8_t, 4> bytes{};
        plain.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(letter, bytes.data()));
        cursor = ahead;
    }
    return plain;
}

/// Joins the runs of a text, less the hints on how to pronounce it.
class RichText {
public:
    void open(std::string_view tag) { phonetic_ = phonetic_ || tag == "rPh"; }

    void close(std::string_view tag, const std::string& text) {
        if (tag == "t" && !phonetic_) text_ += text;
        if (tag == "rPh") phonetic_ = false;
    }

    [[nodiscard]] std::string take() { return std::string(trimmed(unescaped(std::exchange(text_, {})))); }

private:
    std::string text_;
    bool phonetic_ = false;
};

/// A few bytes of a workbook can stand for a long text or a wide row, so what they come to is counted.
class Tally {
public:
    explicit Tally(std::string name) : name_(std::move(name)) {}

    void add(std::size_t bytes) {
        bytes_ += bytes;
        if (bytes_ < next_test_) return;
        next_test_ = bytes_ + limits::small_part_bytes;
        if (bytes_ > limits::file_bytes)
            fail_in(name_, fmt::format("its cells come to more than the limit of {} GiB",
                                       limits::file_bytes >> 30U));
        limits::require_memory(4 * static_cast<double>(bytes_), name_ + ": reading it");
    }

private:
    std::string name_;
    std::size_t bytes_ = 0;
    std::size_t next_test_ = 0;
};

class WorksheetReader {
public:
    WorksheetReader(const CellStock& stock, const std::string& name)
        : stock_(stock), sheet_{name, {}, Sheet::Origin::workbook}, tally_(name) {}

    void open(const Tag& tag) {
        inline_.open(tag.name());
        if (tag.name() == "row") {
            const std::size_t line = index_in(tag["r"]).value_or(line_ + 1);
            if (line <= line_) fail("the rows are out of order, so the workbook is damaged");
            line_ = line;
            next_column_ = 0;
        } else if (tag.name() == "c") {
            const std::size_t column = reference_in(tag["r"]).value_or(Reference{next_column_}).column;
            if (column < next_column_) fail("the cells are out of order, so the workbook is damaged");
            if (column >= limits::columns)
                fail(fmt::format("the row passes the limit of {} cells", limits::columns));
            next_column_ = column + 1;
            cell_ = {column, std::string(tag["t"]), index_in(tag["s"]).value_or(0)};
        } else if (tag.name() == "mergeCell") {
            merge(tag["ref"]);
        }
    }

    void close(std::string_view tag, const std::string& text) {
        if (!cell_) return;
        inline_.close(tag, text);
        if (tag == "v") cell_->stored = text;
        if (tag == "f") cell_->formula = true;
        if (tag == "c") add(*std::exchange(cell_, std::nullopt));
    }

    [[nodiscard]] Sheet sheet() && { return std::move(sheet_); }

private:
    struct Cell {
        std::size_t column;
        std::string type;
        std::size_t style;
        std::string stored{};
        bool formula = false;
    };

    [[noreturn]] void fail(std::string_view cause) const { fail_at(sheet_.name, line_, cause); }

    [[nodiscard]] std::pair<std::string, CellKind> content_of(const Cell& cell) {
        const std::string_view stored = trimmed(cell.stored);
        if (cell.type == "inlineStr") return {inline_.take(), CellKind::text};
        if (cell.type == "str") return {unescaped(stored), CellKind::text};
        if (stored.empty() && !cell.formula) return {};
        if (stored.empty() || (cell.formula && stored == "0" && stock_.awaits_calculation))
            return {"its formula has no saved result; open the workbook in a spreadsheet and save it",
                    CellKind::fault};
        if (cell.type == "e")
            return {fmt::format("the cell shows the error {}", quote(stored)), CellKind::fault};
        if (cell.type == "b") return {stored == "0" ? "false" : "true", CellKind::value};
        if (cell.type == "d") return {std::string(stored), CellKind::value};
        if (cell.type == "s") {
            const std::size_t index = index_in(stored).value_or(stock_.strings.size());
            if (index >= stock_.strings.size()) fail("a cell's text is missing, so the workbook is damaged");
            return {stock_.strings[index], CellKind::text};
        }
        const CellFormat format =
            cell.style < stock_.formats.size() ? stock_.formats[cell.style] : CellFormat{};
        return {format.text_of(stored, stock_.counts_from_1904), CellKind::value};
    }

    void put(Row& row, std::size_t column, std::string text, CellKind kind) {
        const std::size_t width = std::max(row.cells.size(), column + 1);
        tally_.add(text.size() + sizeof(std::string) * (1 + width - row.cells.size()));
        row.cells.resize(width);
        row.kinds.resize(width);
        row.cells[column] = std::move(text);
        row.kinds[column] = kind;
    }

    void add(const Cell& cell) {
        auto [text, kind] = content_of(cell);
        if (text.empty()) return;
        if (sheet_.rows.empty() || sheet_.rows.back().line != line_) {
            if (sheet_.rows.size() > limits::records)
                fail(fmt::format("the table passes the limit of {} rows", limits::records));
            sheet_.rows.push_back({line_});
        }
        put(sheet_.rows.back(), cell.column, std::move(text), kind);
        if (kind != CellKind::value || cell.style >= stock_.formats.size()) return;
        if (const std::string_view unit = stock_.formats[cell.style].unit; !unit.empty())
            sheet_.rows.back().units.emplace_back(cell.column, unit);
    }

    /// Only the first of merged cells has the value. Below it, that may mean "the same" or "together".
    void merge(std::string_view range) {
        const auto first = reference_in(range.substr(0, range.find(':')));
        const auto last = reference_in(range.substr(range.find(':') + 1));
        if (!first || !last || first->column >= limits::columns) return;
        auto row = std::ranges::lower_bound(sheet_.rows, first->line, {}, &Row::line);
        if (row == sheet_.rows.end() || row->line != first->line || first->column >= row->cells.size() ||
            row->cells[first->column].empty())
            return;
        while (++row != sheet_.rows.end() && row->line <= last->line)
            put(*row, first->column, "the cell is merged with the one above; give each row its own value",
                CellKind::fault);
    }

    const CellStock& stock_;
    Sheet sheet_;
    Tally tally_;
    RichText inline_;
    std::optional<Cell> cell_;
    std::size_t line_ = 0;
    std::size_t next_column_ = 0;
};

}  // namespace

std::vector<std::string> read_shared_strings(Package& package, const std::string& part,
                                             const std::string& name) {
    std::vector<std::string> strings;
    RichText rich;
    Tally tally(name);
    package.read(part, {[&](const Tag& tag) { rich.open(tag.name()); },
                        [&](std::string_view tag, const std::string& text) {
                            rich.close(tag, text);
                            tally.add(text.size() + sizeof(std::string));
                            if (tag == "si") strings.push_back(rich.take());
                        }});
    return strings;
}

std::vector<CellFormat> read_cell_formats(Package& package, const std::string& part) {
    std::map<std::size_t, CellFormat> own;
    std::vector<CellFormat> formats;
    bool of_cells = false;
    const auto open = [&](const Tag& tag) {
        const std::size_t number = index_in(tag["numFmtId"]).value_or(0);
        if (tag.name() == "numFmt") own.try_emplace(number, CellFormat::of_code(tag["formatCode"]));
        if (tag.name() == "cellXfs") of_cells = true;
        if (tag.name() == "xf" && of_cells)
            formats.push_back(own.contains(number) ? own[number] : CellFormat::built_in(number));
    };
    package.read(part, {open, [&](std::string_view tag, const std::string& /*text*/) {
                            if (tag == "cellXfs") of_cells = false;
                        }});
    return formats;
}

Sheet read_worksheet(Package& package, const std::string& part, const CellStock& stock,
                     const std::string& name) {
    WorksheetReader reader(stock, name);
    package.read(part, {[&](const Tag& tag) { reader.open(tag); },
                        [&](std::string_view tag, const std::string& text) { reader.close(tag, text); }});
    return std::move(reader).sheet();
}

}  // namespace haulplan::io
