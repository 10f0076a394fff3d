#include "io/parse/reading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/parse/field.hpp"
#include "io/parse/title.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

constexpr std::size_t reading_width = 110;
constexpr std::size_t most_listed = 60;

void add_list(std::string_view label, const std::vector<std::string>& items,
              std::vector<std::string>& lines) {
    if (items.empty()) return;
    std::string line = fmt::format("  {}:", label);
    for (std::size_t index = 0; index < std::min(items.size(), most_listed + 1); ++index) {
        const std::string item =
            index < most_listed ? items[index] : fmt::format("and {} more", items.size() - index);
        if (index > 0) line += ',';
        if (index > 0 && line.size() + item.size() + 2 > reading_width)
            lines.push_back(std::exchange(line, "   "));
        line += ' ' + item;
    }
    lines.push_back(line);
}

std::string use_of(const Column& column) {
    const std::string key = printable(key_text(column));
    const std::string use = column.title == key ? key : fmt::format("{} as {}", quote(column.title), key);
    return column.remark.empty() ? use : fmt::format("{} [{}]", use, printable(column.remark));
}

void add_table(const Source& table, std::vector<std::string>& lines) {
    std::vector<std::string> read;
    std::vector<std::string> shown;
    std::vector<std::string> ignored;
    for (const Column& column : table.layout) {
        if (column.key.empty()) {
            if (!column.title.empty()) ignored.push_back(quote(column.title));
        } else if (column.key.ends_with("info")) {
            shown.push_back(quote(column.title));
        } else {
            read.push_back(use_of(column));
        }
    }
    std::string head =
        fmt::format("Read {} as {}: {}", printable(table.name), table.kind, counted(table.records, "row"));
    for (const std::string& remark : table.remarks) head += "; " + remark;
    lines.push_back(head);
    add_list("columns", read, lines);
    add_list("for the sheets", shown, lines);
    add_list("ignored columns", ignored, lines);
}

}  // namespace

std::vector<std::string> reading_of(const Intake& intake) {
    std::vector<std::string> lines;
    for (const auto& table : intake.tables) {
        const auto is_own = [](const Column& column) {
            return column.remoteness == remoteness::same && !column.key.empty();
        };
        // A network's table is the same every day, and is worth a word only where something was guessed.
        if (!has_word({"links", "nodes"}, table->kind) || !std::ranges::all_of(table->layout, is_own))
            add_table(*table, lines);
    }
    return lines;
}

}  // namespace haulplan::io
