#include "io/parse/csv.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "system/limits.hpp"

namespace haulplan::io {
namespace {

/// What a row and a cell take until they are part of a problem.
constexpr double bytes_for_row = 400;
constexpr double bytes_for_cell = 40;

class CsvScanner {
public:
    CsvScanner(std::string_view text, char separator, std::size_t line)
        : rest_(text), separator_(separator), line_(line) {}

    [[nodiscard]] bool done() const { return rest_.empty(); }
    /// What is wrong with the last row, if anything.
    [[nodiscard]] const std::string& fault() const { return fault_; }

    /// Returns whether any cell has text.
    bool next(Row& row) {
        fault_.clear();
        row.cells.clear();
        while (!done() && (rest_.front() == '\n' || rest_.front() == '\r')) end_line();
        row.line = line_;
        do {
            if (row.cells.size() == limits::columns) {
                fault_ = fmt::format("the row passes the limit of {} cells", limits::columns);
                rest_ = {};
                return true;
            }
            row.cells.push_back(cell());
        } while (take(separator_));
        end_line();
        return !fault_.empty() || !std::ranges::all_of(row.cells, &std::string::empty);
    }

private:
    bool take(char letter) {
        if (!rest_.starts_with(letter)) return false;
        rest_.remove_prefix(1);
        return true;
    }

    void end_line() {
        take('\r');
        take('\n');
        ++line_;
    }

    std::string cell() {
        while (take(' ')) continue;
        if (!take('"')) return std::string(plain());
        std::string text = quoted();
        if (!plain().empty()) fault_ = R"(text follows a closing quote; write a quote in a cell as "")";
        return text;
    }

    std::string_view plain() {
        const auto ends = [&](char letter) {
            return letter == separator_ || letter == '\r' || letter == '\n';
        };
        const std::string_view text(rest_.begin(), std::ranges::find_if(rest_, ends));
        rest_.remove_prefix(text.size());
        return trimmed(text);
    }

    std::string quoted() {
        std::string text;
        while (true) {
            const std::size_t quote = rest_.find('"');
            if (quote == std::string_view::npos) {
                fault_ = "a quote opens here and never closes";
                rest_ = {};
                return {};
            }
            text += rest_.substr(0, quote);
            rest_.remove_prefix(quote + 1);
            if (!take('"')) break;
            text += '"';
        }
        line_ += last_line(text + '.') - 1;
        return text;
    }

    std::string_view rest_;
    char separator_;
    std::size_t line_;
    std::string fault_;
};

/// Where the header begins, and how it is split.
struct Opening {
    std::string_view text;
    std::size_t line = 1;
    char separator = ',';
    Fitness fitness{};
    std::size_t cells = 0;
};

/// Each line is tried by itself, since a title need not keep the rules for quotes.
Opening find_opening(std::string_view text, const Columns& columns, const Dialect& dialect) {
    std::optional<Opening> best;
    Row row;
    for (std::size_t line = 1, tried = 0; !text.empty() && tried < rows_searched; ++line) {
        const std::string_view start = text;
        if (trimmed(take_line(text)).find_first_not_of(",;\t|") == std::string_view::npos) continue;
        for (const char separator : {',', ';', '\t', '|'}) {
            CsvScanner(start.substr(0, limits::line_bytes), separator, line).next(row);
            const Opening found{start, line, separator, fitness_of(row, columns, dialect), row.cells.size()};
            const bool splits_better = best && best->line == line && found.fitness == best->fitness &&
                                       found.cells > best->cells && separator != '|';
            if (!best || found.fitness > best->fitness || splits_better) best = found;
        }
        ++tried;
        if (best.value().fitness.is_certain()) break;
    }
    return best.value_or(Opening{text});
}

/// Before anything is kept, so that a file past the limits costs no memory.
void require_room(const Opening& opening, const std::filesystem::path& file) {
    if (opening.text.size() < limits::line_bytes) return;
    std::size_t rows = 0;
    double bytes = 2 * static_cast<double>(opening.text.size());
    Row row;
    for (CsvScanner scanner(opening.text, opening.separator, opening.line); !scanner.done();) {
        if (!scanner.next(row)) continue;
        if (rows++ > limits::records)
            fail_at(file, row.line, fmt::format("the table passes the limit of {} rows", limits::records));
        bytes += bytes_for_row + bytes_for_cell * static_cast<double>(row.cells.size());
    }
    limits::require_memory(bytes, file.string() + ": reading it");
}

}  // namespace

Sheet parse_csv(std::string_view text, const std::filesystem::path& file, const Columns& columns,
                Intake& intake) {
    const Opening opening = find_opening(text, columns, intake.dialect);
    require_room(opening, file);
    Sheet sheet{
        file.string(), {}, opening.separator == ';' ? Sheet::Origin::semicolons : Sheet::Origin::tabs};
    if (opening.separator == ',') sheet.origin = Sheet::Origin::commas;

    Row row;
    for (std::size_t line = 1; line < opening.line; ++line) {
        CsvScanner title(take_line(text), opening.separator, line);
        if (!title.done() && title.next(row) && sheet.rows.size() + 1 < rows_searched)
            sheet.rows.push_back(row);
    }
    for (CsvScanner scanner(opening.text, opening.separator, opening.line); !scanner.done();) {
        if (!scanner.next(row)) continue;
        if (scanner.fault().empty()) {
            sheet.rows.push_back(row);
        } else if (row.line == opening.line) {
            fail_at(file, row.line, scanner.fault());
        } else {
            intake.faults.add(fmt::format("{}:{}: {}", file.string(), row.line, scanner.fault()));
        }
    }
    return sheet;
}

std::string csv_cell(std::string_view text) {
    const bool formula = text.find_first_of("=+-@\t\r") == 0 && !parse_number(text);
    if (!formula && text.find_first_of(",;\t\"\r\n") == std::string_view::npos && trimmed(text) == text) {
        return std::string(text);
    }
    std::string cell = formula ? "\"'" : "\"";
    for (const char letter : text) cell.append(letter == '"' ? 2 : 1, letter);
    return cell + '"';
}

}  // namespace haulplan::io
