#include "intake/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>

#include "intake/field.hpp"
#include "intake/number_text.hpp"
#include "intake/spelling.hpp"
#include "intake/time_text.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

constexpr std::size_t longest_loose_title = 100;
constexpr std::size_t most_named = 20;

/// "Weight (kg)", "weight [kg]" and "Weight kg" all have the stem "weight" and the unit "kg".
struct Title {
    std::string stem;
    std::string unit{};
};

Title parts_of_title(std::string_view text) {
    static const Words units{"kg",  "kgs",   "t",      "tonnes", "tons", "lb",      "lbs", "m3",
                             "cbm", "l",     "litres", "liters", "ldm",  "pallets", "km",  "m",
                             "mi",  "miles", "s",      "sec",    "min",  "minutes", "h",   "hours"};
    const std::string title = folded(text);
    const bool bracketed = title.ends_with(')') || title.ends_with(']');
    const std::size_t cut = title.find_last_of(bracketed ? "([" : " _.-\n");
    if (cut == std::string::npos) return {squashed(title)};
    const std::string unit = squashed(title.substr(cut));
    if (!bracketed && !has_word(units, unit)) return {squashed(title)};
    return {squashed(title.substr(0, cut)), unit};
}

Column exact_column(const std::string& name, const Columns& columns) {
    const auto known = std::ranges::find(columns.keys, name, lower_case);
    if (known != columns.keys.end()) return {std::string(*known)};
    const std::size_t stem = columns.amounts.size();
    if (stem > 0 && name.size() > stem + 1 && name.starts_with(columns.amounts) &&
        (name[stem] == '_' || name[stem] == '.')) {
        return {std::string(columns.amounts), composed(name.substr(stem + 1))};
    }
    return {};
}

Column side_column(const std::string& stem, const Columns& columns) {
    for (const std::string_view key : columns.windows) {
        if (key.front() != stem.front()) continue;
        const std::string start = squashed(key);
        if (!stem.starts_with(start)) continue;
        const std::string side = stem.substr(start.size());
        if (has_word({"from", "start", "begin", "open", "opens", "earliest"}, side))
            return {.key = std::string(key), .side = Column::Side::from, .remoteness = 1};
        if (has_word({"to", "end", "until", "close", "closes", "latest"}, side))
            return {.key = std::string(key), .side = Column::Side::to, .remoteness = 1};
    }
    return {};
}

Column stem_column(const std::string& stem, const Columns& columns) {
    const auto known = std::ranges::find_if(columns.keys, [&](std::string_view key) {
        return key.starts_with(stem.front()) && squashed(key) == stem;
    });
    if (known != columns.keys.end()) return {.key = std::string(*known), .remoteness = 1};
    for (const auto& [key, usual, loose] : columns.synonyms) {
        if (has_word(usual, stem)) return {.key = std::string(key), .remoteness = 2};
        if (has_word(loose, stem)) return {.key = std::string(key), .remoteness = 3};
    }
    return side_column(stem, columns);
}

Column column_for(std::string_view text, const Columns& columns) {
    Column column = exact_column(lower_case(trimmed(text)), columns);
    if (!column.key.empty() || text.size() > longest_loose_title) return column;
    const auto [stem, unit] = parts_of_title(text);
    if (stem.empty() || is_digit(stem.front())) return column;
    column = stem_column(stem, columns);
    if (column.key.empty()) return column;
    // What stands in brackets after such a key, as in "Start (time)", is no unit.
    if (!unit.empty() && has_word(columns.texts, column.key) && !has_word(columns.required, column.key))
        return {};
    if (column.key == columns.amounts) {
        column.dimension = unit;
        // Each measures something of its own.
        if (!unit.empty()) column.remoteness = 2;
    }
    if (has_word(columns.durations, column.key) && parse_length("1 " + unit)) column.unit = unit;
    return column;
}

/// Of the columns that stand for a key, only the nearest to it count.
std::vector<Column> layout_of(const Row& header, const Columns& columns) {
    std::vector<Column> layout;
    layout.reserve(header.cells.size());
    std::map<std::string, int> nearest;
    for (const std::string& title : header.cells) {
        const Column& column = layout.emplace_back(column_for(title, columns));
        int& least = nearest.try_emplace(column.key, column.remoteness).first->second;
        least = std::min(least, column.remoteness);
    }
    for (Column& column : layout) {
        if (column.remoteness > nearest[column.key]) column = {};
    }
    return layout;
}

Words absent_keys(const Words& keys, const std::vector<Column>& layout) {
    Words absent;
    std::ranges::copy_if(keys, std::back_inserter(absent), [&](std::string_view key) {
        return std::ranges::count(layout, key, &Column::key) == 0;
    });
    return absent;
}

/// A column that only resembles an optional key may be the user's own, such as "Priority (A-C)" or "Long".
void drop_unlikely_guesses(std::vector<Column>& layout, std::span<const Row> rows, const Columns& columns) {
    const auto has = [&](std::string_view key) { return absent_keys({key}, layout).empty(); };
    const bool geographic = has("lat") && has("lon") && !has("x") && !has("y");
    for (std::size_t index = 0; index < layout.size(); ++index) {
        Column& column = layout[index];
        if (column.remoteness == 0 || has_word(columns.required, column.key) ||
            has_word(columns.lists, column.key))
            continue;
        const auto is_filled = [&](const Row& one) {
            return index < one.cells.size() && !one.cells[index].empty();
        };
        const auto is_figure = [&](const Row& one) {
            const std::string_view cell = is_filled(one) ? trimmed(one.cells[index]) : "";
            return plain_digits(cell, DecimalMark::point) || plain_digits(cell, DecimalMark::comma) ||
                   (has_word(columns.durations, column.key) && parse_length(cell));
        };
        const bool fits = has_word(columns.texts, column.key) || std::ranges::none_of(rows, is_filled) ||
                          std::ranges::any_of(rows, is_figure);
        if (!fits || ((column.key == "lat" || column.key == "lon") && !geographic)) column = {};
    }
}

/// Ignoring such a column would silently drop a rule, or a value that the user meant to give.
bool must_refuse(std::string name, const Columns& columns, const Words& absent) {
    std::ranges::replace_if(
        name, [](char letter) { return letter == ' ' || letter == '-' || letter == '.'; }, '_');
    const auto is_part = [&](std::string_view key) {
        return key != columns.amounts && has_word(columns.lists, key) && name.starts_with(key);
    };
    return nearest_word(name, absent) || std::ranges::any_of(absent, is_part);
}

/// What is wrong with the columns that stand for keys.
void find_repeats(const Row& header, const std::vector<Column>& layout,
                  const std::function<void(const std::string&)>& report) {
    std::map<std::string, std::map<std::string, std::size_t>> parts_of_key;
    for (std::size_t index = 0; index < layout.size(); ++index) {
        const Column& column = layout[index];
        if (column.key.empty()) continue;
        const std::string part = column.side == Column::Side::both
                                     ? column.dimension
                                     : std::to_string(static_cast<int>(column.side));
        auto& parts = parts_of_key[column.key];
        const auto same = part.empty() || parts.contains("") ? parts.begin() : parts.find(part);
        if (same == parts.end()) {
            parts.emplace(part, index);
        } else {
            report(fmt::format("column {} repeats an earlier one: it and {} both stand for {}",
                               quote(header.cells[index]), quote(header.cells[same->second]),
                               quote(column.key)));
        }
    }
}

void warn_of_columns(const std::string& sheet, std::string_view subject, std::vector<std::string> names,
                     std::vector<std::string>& warnings) {
    if (names.empty()) return;
    if (names.size() > most_named) {
        names[most_named] = fmt::format("and {} more", names.size() - most_named);
        names.resize(most_named + 1);
    }
    warnings.push_back(fmt::format("{}: {}: {}", sheet, subject, fmt::join(names, ", ")));
}

}  // namespace

std::string squashed(std::string_view title) {
    std::string letters = folded(title);
    std::erase_if(letters, [](char letter) {
        return static_cast<unsigned char>(letter) < 0x80 && !is_digit(letter) &&
               (letter < 'a' || letter > 'z');
    });
    return letters;
}

Fitness fitness_of(const Row& row, const Columns& columns) {
    const std::vector<Column> layout = layout_of(row, columns);
    const auto is_exact = [&](std::string_view key) {
        const auto column = std::ranges::find(layout, key, &Column::key);
        return column != layout.end() && column->remoteness == 0;
    };
    return {columns.required.size() - absent_keys(columns.required, layout).size(),
            columns.keys.size() - absent_keys(columns.keys, layout).size(),
            std::ranges::all_of(columns.required, is_exact)};
}

std::size_t find_header(const Sheet& sheet, const Columns& columns) {
    std::size_t header = 0;
    Fitness best = fitness_of(sheet.rows.front(), columns);
    if (best.exact || sheet.origin == Sheet::Origin::program) return header;
    for (std::size_t index = 1; index < std::min(sheet.rows.size(), rows_searched); ++index) {
        if (const Fitness fitness = fitness_of(sheet.rows[index], columns); fitness > best) {
            best = fitness;
            header = index;
        }
    }
    return header;
}

std::vector<Column> read_header(const Sheet& sheet, std::size_t row, const Columns& columns,
                                std::vector<std::string>& warnings) {
    const Row& header = sheet.rows[row];
    std::vector<Column> layout = layout_of(header, columns);
    drop_unlikely_guesses(layout, std::span(sheet.rows).subspan(row + 1), columns);
    Faults faults;
    const auto report = [&](const std::string& cause) {
        faults.add(fmt::format("{}:{}: {}", sheet.name, header.line, cause));
    };
    find_repeats(header, layout, report);

    const Words absent = absent_keys(columns.keys, layout);
    std::vector<std::string> ignored;
    std::vector<std::string> guessed;
    for (std::size_t index = 0; index < layout.size(); ++index) {
        const std::string& key = layout[index].key;
        const std::string name = lower_case(trimmed(header.cells[index]));
        const int sure = has_word(columns.required, key) ? 2 : 1;
        if (layout[index].remoteness > sure)
            guessed.push_back(fmt::format("{} as {}", quote(header.cells[index]), key));
        if (!key.empty() || name.empty()) continue;
        if (must_refuse(name, columns, absent)) report(Keys{columns.keys}.fault(name).value_or(""));
        ignored.push_back(quote(header.cells[index]));
    }
    for (const std::string_view key : absent_keys(columns.required, layout)) {
        report(fmt::format("the header has no column {}; it needs {}", quote(key),
                           printable(fmt::format("{}", fmt::join(columns.required, ", ")))));
    }
    faults.raise();
    warn_of_columns(sheet.name, "columns taken for others", std::move(guessed), warnings);
    warn_of_columns(sheet.name, "ignored columns", std::move(ignored), warnings);
    return layout;
}

}  // namespace haulplan::io
