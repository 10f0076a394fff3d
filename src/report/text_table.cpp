#include "report/text_table.hpp"

#include <algorithm>
#include <span>

#include "io/parse/csv.hpp"
#include "text/words.hpp"

namespace haulplan::reporting {
namespace {

std::size_t width_of(const std::string& text) {
    const auto starts_letter = [](char byte) { return (static_cast<unsigned char>(byte) & 0xc0U) != 0x80U; };
    return static_cast<std::size_t>(std::ranges::count_if(text, starts_letter));
}

/// A spreadsheet may drop the blanks before a formula, and then run it.
std::string text_cell(const std::string& cell) {
    const std::string_view bare = io::trimmed(cell);
    const bool hidden = !cell.starts_with(bare) && bare.find_first_of("=+-@") == 0;
    return io::csv_cell(hidden ? '\'' + cell : cell);
}

}  // namespace

std::string tabulate(const std::vector<TextRow>& rows, std::string_view alignment, bool header) {
    std::vector<std::size_t> widths(alignment.size());
    for (const TextRow& row : std::span(rows).subspan(header ? 1 : 0)) {
        for (std::size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], width_of(row[column]));
    }
    std::string text;
    for (const TextRow& row : rows) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            if (widths[column] == 0) continue;
            widths[column] = std::max(widths[column], width_of(row[column]));
            const std::string padding(widths[column] - width_of(row[column]), ' ');
            text += "  " + (alignment[column] == '<' ? row[column] + padding : padding + row[column]);
        }
        text.erase(text.find_last_not_of(' ') + 1);
        text += '\n';
    }
    return text;
}

std::string csv_line(const TextRow& cells) {
    std::string line;
    for (const std::string& cell : cells) line += (&cell == cells.data() ? "" : ",") + text_cell(cell);
    return line + '\n';
}

}  // namespace haulplan::reporting
