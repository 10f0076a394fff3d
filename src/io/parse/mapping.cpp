#include "io/parse/mapping.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haulplan/io.hpp"
#include "io/parse/spelling.hpp"
#include "io/parse/title.hpp"
#include "io/parse/units.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace io {
namespace {

bool same_title(std::string_view one, std::string_view other) {
    const std::string letters = squashed(one);
    return letters.empty() ? trimmed(one) == trimmed(other) && !one.empty() : letters == squashed(other);
}

/// The entry's title may begin with that of a table, as in "orders:Type".
bool names_column(std::string_view entry, std::string_view title, const Columns& columns) {
    const std::size_t colon = entry.find(':');
    if (colon != std::string_view::npos && has_word(columns.sheets, squashed(entry.substr(0, colon))) &&
        same_title(entry.substr(colon + 1), title))
        return true;
    return same_title(entry, title);
}

std::optional<Column> column_for_key(std::string_view title, std::string_view key, const Columns& columns) {
    key = trimmed(key);
    if (has_word({"", "ignore", "-"}, lower_case(key))) return Column{};
    if (unit_named(key)) {
        for (Column& column : meanings_of(title, columns)) {
            if (give_unit(column, squashed(key), columns)) return column;
        }
    }
    std::optional<Column> column = column_named(key, columns);
    if (!column) {
        const std::vector<Column> meanings = meanings_of(key, columns);
        // A word such as "customer" is first of all a text for the sheets.
        const auto text = std::ranges::find(meanings, "info", &Column::key);
        if (meanings.empty()) return std::nullopt;
        column = text == meanings.end() ? meanings.front() : *text;
    }
    if (column->dimension.empty() && column->key != "profile" && has_word(columns.groups, column->key))
        column->dimension = column->key == "skill" ? folded(title) : composed(title);
    // "Masse (t)=load" keeps its unit.
    const std::size_t cut = title.find_last_of("([ _");
    if (column->unit.empty() && cut != std::string_view::npos)
        give_unit(*column, squashed(title.substr(cut)), columns);
    return column;
}

}  // namespace

std::optional<Column> mapped_column(std::string_view title, const Columns& columns, const Dialect& dialect) {
    std::optional<Column> column;
    for (const auto& [entry, key] : dialect.columns) {
        if (!names_column(entry, title, columns)) continue;
        if (auto meant = column_for_key(title, key, columns)) column = std::move(meant);
    }
    if (column) {
        column->remoteness = remoteness::mapped;
        column->doubtful = false;
    }
    return column;
}

void note_mapping(std::string_view title, const Columns& columns, Intake& intake) {
    for (std::size_t index = 0; index < intake.dialect.columns.size(); ++index) {
        const auto& [entry, key] = intake.dialect.columns[index];
        if (!names_column(entry, title, columns)) continue;
        if (column_for_key(title, key, columns)) {
            intake.mapping_faults[index].clear();
            continue;
        }
        Words keys = columns.keys;
        keys.insert(keys.end(), columns.extras.begin(), columns.extras.end());
        keys.emplace_back("ignore");
        std::string hint = suggestion(key, keys);
        if (hint.empty()) hint = fmt::format("; they are {}", fmt::join(keys, ", "));
        intake.mapping_faults.try_emplace(
            index, fmt::format("{} is no key of the {} table{}", quote(key), columns.sheets.front(), hint));
    }
}

void review_mapping(Intake& intake) {
    for (std::size_t index = 0; index < intake.dialect.columns.size(); ++index) {
        const auto& [entry, key] = intake.dialect.columns[index];
        const std::string subject = "--column " + quote(fmt::format("{}={}", entry, key));
        const auto fault = intake.mapping_faults.find(index);
        if (fault == intake.mapping_faults.end()) {
            intake.warnings.push_back(fmt::format("{}: no table has a column {}", subject, quote(entry)));
        } else if (!fault->second.empty()) {
            intake.faults.add(fmt::format("{}: {}", subject, fault->second));
        }
    }
}

}  // namespace io

ColumnKey parse_column_key(std::string_view text) {
    const std::size_t sign = text.rfind('=');
    if (sign == std::string_view::npos || io::trimmed(text.substr(0, sign)).empty())
        throw InputError(
            fmt::format(R"(expected HEADER=key, such as "Mass=load_kg", found {})", quote(text)));
    return {std::string(io::trimmed(text.substr(0, sign))), std::string(io::trimmed(text.substr(sign + 1)))};
}

ColumnMapping read_column_mapping(const std::filesystem::path& file) {
    io::Intake intake;
    ColumnMapping mapping;
    io::read_lines(io::read_text(file, intake), file, [&](std::string_view line, std::size_t number) {
        if (line.starts_with("//")) return;
        try {
            mapping.push_back(parse_column_key(line));
        } catch (const InputError& error) {
            io::fail_at(file, number, error.what());
        }
    });
    return mapping;
}

std::string column_mapping_text(const ColumnMapping& mapping) {
    std::string text = "// For haulplan's --columns: one HEADER=key to a line.\n";
    for (const auto& [title, key] : mapping) {
        // Spaces and line breaks in a title do not count.
        const std::string line = fmt::format("{}={}", title, key);
        text += fmt::format("{}\n", fmt::join(io::parts_of(line, "\r\n"), " "));
    }
    return text;
}

}  // namespace haulplan
