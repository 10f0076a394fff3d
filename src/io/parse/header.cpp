#include "io/parse/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "io/parse/cell_text.hpp"
#include "io/parse/column_cells.hpp"
#include "io/parse/layout.hpp"
#include "io/parse/mapping.hpp"
#include "io/parse/spelling.hpp"
#include "io/parse/title.hpp"
#include "io/parse/units.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

constexpr std::size_t most_named = 20;

Words absent_keys(const Words& keys, const Layout& layout) {
    Words absent;
    std::ranges::copy_if(keys, std::back_inserter(absent),
                         [&](std::string_view key) { return !has_key(layout, key); });
    return absent;
}

/// The words that both begin with do not make "delivery_state" any more like "delivery_setup".
bool is_slip_for(std::string_view name, std::string_view key) {
    for (std::size_t end = 0; (end = key.find('_')) != std::string_view::npos;) {
        if (!name.starts_with(key.substr(0, end + 1))) break;
        name.remove_prefix(end + 1);
        key.remove_prefix(end + 1);
    }
    const std::size_t cut = name.find('_');
    const bool other_word = cut != std::string_view::npos && key.find('_') != std::string_view::npos &&
                            !nearest_word(name.substr(0, cut), {key.substr(0, key.find('_'))});
    return !other_word && nearest_word(name, {key});
}

/// Ignoring such a column would silently drop a rule, or a value that the user meant to give.
std::optional<std::string_view> key_meant_by(std::string name, const Columns& columns, const Words& absent) {
    std::ranges::replace_if(
        name, [](char letter) { return letter == ' ' || letter == '-' || letter == '.'; }, '_');
    for (const std::string_view key : absent) {
        if (has_word(columns.groups, key) || has_word(columns.everyday, key) || key == name) continue;
        const bool is_part = key != columns.amounts && has_word(columns.lists, key) && name.starts_with(key);
        if (is_part || is_slip_for(name, key)) return key;
    }
    return std::nullopt;
}

/// "a load", "a time" or "a limit", if the column may hold one.
std::optional<std::string_view> rule_suspected(std::string_view title, const ColumnCells& cells) {
    static constexpr auto signs = std::to_array<std::pair<std::string_view, std::string_view>>(
        {{"a load", "weight wgt mass kg lbs tonn pallet plt volume cube cubic cbm m3 ldm qty quantit cases"},
         {"a load", "carton parcel piece units load capacit spaces lifts gewicht poids peso"},
         {"a time", "window time slot earliest latest open clos deadline due until before after shift"},
         {"a time", "break lunch hour minute mins duration service dwell wait zeit heure hora"},
         {"a limit", "max limit restrict height width length range gvw speed clearance vehicle truck"}});
    if (cells.are_loads()) return "a load";
    if (cells.are_times()) return "a time";
    const std::string letters = squashed(title);
    for (const auto& [rule, words] : signs) {
        const auto is_in_title = [&](std::string_view word) {
            return letters.find(word) != std::string::npos;
        };
        if (std::ranges::any_of(parts_of(words, " "), is_in_title) &&
            (cells.have_digits() || (!cells.empty() && rule != "a load" && !is_in_title("service"))))
            return rule;
    }
    return std::nullopt;
}

class HeaderReview {
public:
    HeaderReview(const std::string& sheet, const Row& header, const Columns& columns, Intake& intake)
        : sheet_(sheet), header_(header), columns_(columns), intake_(intake) {}

    void refuse_repeats(const LayoutChoice& choice) {
        for (const auto& [index, earlier] : choice.repeats) {
            report(fmt::format(
                "column {} repeats an earlier one: it and {} both stand for {}{}",
                quote(header_.cells[index]), quote(header_.cells[earlier]), quote(choice.layout[index].key),
                header_.cells[index] == header_.cells[earlier] ? "" : "; " + how_to_ignore(index)));
        }
    }

    void add_units(Layout& layout, const Row& units) {
        for (std::size_t index = 0; index < std::min(layout.size(), units.cells.size()); ++index) {
            Column& column = layout[index];
            const std::string unit = squashed(units.cells[index]);
            const std::optional<Unit> known = unit_named(unit);
            if (column.key.empty() || !known || known->name == column.unit) continue;
            if (column.unit.empty()) {
                give_unit(column, unit, columns_);
            } else if (column.remoteness != remoteness::mapped) {
                report(fmt::format("column {} is in {}, but the row under it says {}", quote(column.title),
                                   column.unit, quote(units.cells[index])));
            }
        }
    }

    void look_at_rest(const Layout& layout, std::span<const Row> rows) {
        const Words absent = absent_keys(columns_.keys, layout);
        for (std::size_t index = 0; index < layout.size(); ++index) {
            const Column& column = layout[index];
            if (column.doubtful && column.key != columns_.amounts)
                guessed_.push_back(fmt::format("{} as {}", quote(column.title), column.key));
            if (!column.key.empty() || column.title.empty() || column.remoteness == remoteness::mapped)
                continue;
            const std::string name = lower_case(column.title);
            if (const auto key = key_meant_by(name, columns_, absent)) {
                report(fmt::format("unknown key {}; did you mean {}? If not, {}", quote(name), quote(*key),
                                   how_to_ignore(index)));
            }
            ignored_.push_back(quote(column.title));
            if (!columns_.phrases.empty() && suspects_.size() < most_named)
                suspect(column.title, {rows, index, column.title});
        }
    }

    void require_keys(const Layout& layout) {
        for (const std::string_view key : absent_keys(columns_.required, layout)) {
            // Stops can go by their lines.
            if (key == "id" && !columns_.places.empty() &&
                !(has_key(layout, "from") && has_key(layout, "to")))
                continue;
            report(fmt::format(
                "the header has no column {}; it needs {}. Name the one that it is with --column {}",
                quote(key), printable(fmt::format("{}", fmt::join(columns_.required, ", "))),
                quote(fmt::format("HEADER={}", key))));
        }
        const bool names_customer = std::ranges::count(layout, "customer", &Column::dimension) > 0;
        if (columns_.places.empty() || names_customer ||
            absent_keys(columns_.places, layout).size() < columns_.places.size())
            return;
        report(
            R"(the header has no column for a place; it needs "from" and "to", or "lat" and "lon". Addresses are )"
            R"(not looked up. Name a column with --column "HEADER=lat")");
    }

    void finish() {
        faults_.raise();
        warn_of("columns taken for others", std::move(guessed_));
        warn_of("ignored columns", std::move(ignored_));
        intake_.warnings.insert(intake_.warnings.end(), suspects_.begin(), suspects_.end());
    }

private:
    void report(const std::string& cause) {
        faults_.add(fmt::format("{}:{}: {}", sheet_, header_.line, cause));
    }

    void suspect(const std::string& title, const ColumnCells& cells) {
        if (const auto rule = rule_suspected(title, cells)) {
            suspects_.push_back(fmt::format(
                R"({}: column {} looks like {}, but is not read, so the plan may break it; give --column {}, with its key or "ignore")",
                sheet_, quote(title), *rule, quote(title + "=KEY")));
        } else if (const auto status =
                       cells.find_any({"cancelled", "canceled", "on hold", "void", "off road", "vor"})) {
            suspects_.push_back(
                fmt::format("{}: column {} says {} in some rows, and they are planned like the others",
                            sheet_, quote(title), quote(*status)));
        }
    }

    [[nodiscard]] std::string how_to_ignore(std::size_t index) const {
        return fmt::format("give --column {}", quote(header_.cells[index] + "=ignore"));
    }

    void warn_of(std::string_view subject, std::vector<std::string> names) {
        if (names.empty()) return;
        if (names.size() > most_named) {
            names[most_named] = fmt::format("and {} more", names.size() - most_named);
            names.resize(most_named + 1);
        }
        intake_.warnings.push_back(fmt::format("{}: {}: {}", sheet_, subject, fmt::join(names, ", ")));
    }

    const std::string& sheet_;
    const Row& header_;
    const Columns& columns_;
    Intake& intake_;
    Faults faults_;
    std::vector<std::string> guessed_;
    std::vector<std::string> ignored_;
    std::vector<std::string> suspects_;
};

Heading heading_of(const std::string& sheet, const Row& header, std::span<const Row> rows,
                   const Columns& columns, const Layout& layout) {
    Heading heading{sheet, std::string(columns.sheets.front()), rows.size(), layout,
                    std::vector<std::string>(layout.size())};
    for (std::size_t index = 0; index < layout.size(); ++index)
        heading.layout[index].title = header.cells[index];
    for (const Row& row : rows.first(std::min(rows.size(), rows_searched))) {
        for (std::size_t index = 0; index < std::min(row.cells.size(), layout.size()); ++index) {
            if (heading.examples[index].empty()) heading.examples[index] = row.cells[index];
        }
    }
    return heading;
}

}  // namespace

Fitness fitness_of(const Row& row, const Columns& columns, const Dialect& dialect) {
    const Layout layout = choose_layout(row, {}, columns, dialect).layout;
    Fitness fitness{.exact = true, .complete = true};
    const auto count = [&](const Words& keys) {
        std::optional<int> nearest;
        for (const Column& column : layout) {
            if (has_word(keys, column.key))
                nearest = std::min(nearest.value_or(column.remoteness), column.remoteness);
        }
        fitness.required += nearest ? 1 : 0;
        fitness.named += nearest && *nearest <= remoteness::loose ? 1 : 0;
        fitness.exact = fitness.exact && nearest == remoteness::same;
        fitness.complete = fitness.complete && nearest;
    };
    for (const std::string_view key : columns.required) count({key});
    if (!columns.places.empty()) count(columns.places);
    std::set<std::string> known;
    for (const Column& column : layout) {
        if (!column.key.empty()) known.insert(key_text(column));
    }
    fitness.known = known.size();
    fitness.exact = fitness.exact && fitness.required > 0;
    return fitness;
}

std::size_t find_header(const Sheet& sheet, const Columns& columns, const Dialect& dialect) {
    std::size_t header = 0;
    if (sheet.origin == Sheet::Origin::program) return header;
    Fitness best = fitness_of(sheet.rows.front(), columns, dialect);
    for (std::size_t index = 1; index < std::min(sheet.rows.size(), rows_searched) && !best.is_certain();
         ++index) {
        if (const Fitness fitness = fitness_of(sheet.rows[index], columns, dialect); fitness > best) {
            best = fitness;
            header = index;
        }
    }
    return header;
}

bool is_row_of_units(const Row& row) {
    const auto is_unit = [](const std::string& cell) {
        return !cell.empty() && (cell == "-" || unit_named(cell) || without_currency(cell).empty());
    };
    const auto is_hint = [&](const std::string& cell) {
        static const Words hints = parts_of(
            "hhmm hmm hhmmss ddmmyyyy mmddyyyy yyyymmdd deg degrees ° wgs84 text no number count qty yn "
            "yesno "
            "unit day perday",
            " ");
        const std::string price = without_currency(cell);
        const std::string letters = squashed(price);
        return letters.empty() || is_placeholder(cell) || unit_named(letters) || has_word(hints, letters) ||
               (letters.starts_with("per") && unit_named(letters.substr(3)));
    };
    // A record has a number somewhere, or else it is a hub that is only named.
    const bool is_name = std::ranges::count(row.cells, "") + 1 >= std::ssize(row.cells) &&
                         !row.cells.empty() && !row.cells.front().empty();
    return !is_name && std::ranges::all_of(row.cells, is_hint) && std::ranges::any_of(row.cells, is_unit);
}

Layout read_header(const std::string& sheet, const Row& header, const Row* units, std::span<const Row> rows,
                   const Columns& columns, Intake& intake) {
    for (const std::string& title : header.cells) note_mapping(title, columns, intake);
    LayoutChoice choice = choose_layout(header, rows, columns, intake.dialect);
    intake.headings.push_back(heading_of(sheet, header, rows, columns, choice.layout));
    HeaderReview review(sheet, header, columns, intake);
    review.refuse_repeats(choice);
    if (units != nullptr) review.add_units(choice.layout, *units);
    review.look_at_rest(choice.layout, rows);
    review.require_keys(choice.layout);
    review.finish();
    intake.headings.back().layout = choice.layout;
    return std::move(choice.layout);
}

}  // namespace haulplan::io
