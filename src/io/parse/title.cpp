#include "io/parse/title.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/parse/spelling.hpp"
#include "io/parse/time_text.hpp"
#include "io/parse/units.hpp"

namespace haulplan::io {
namespace {

constexpr std::size_t longest_loose_title = 100;

/// "Weight (kg)", "weight [kg]" and "Weight kg" all have the stem "weight" and the unit "kg".
struct Title {
    std::string stem;
    std::string unit{};
};

Title parts_of_title(std::string_view text) {
    const std::string title = folded(text);
    const bool bracketed = title.ends_with(')') || title.ends_with(']');
    const std::size_t cut = title.find_last_of(bracketed ? "([" : " _.-\n");
    if (cut == std::string::npos) return {squashed(title)};
    const std::string unit = squashed(title.substr(cut));
    if (!bracketed && (unit == "in" || !unit_named(unit))) return {squashed(title)};
    return {squashed(title.substr(0, cut)), unit};
}

Content content_under(const Column& column, const Columns& columns) {
    for (const auto& [key, content] : columns.contents) {
        if (key == column.key) return content;
    }
    if (column.key == "lat" || column.key == "lon") return Content::coordinate;
    if (column.key == columns.amounts) return Content::measure;
    if (has_word(columns.windows, column.key)) return Content::window;
    if (has_word(columns.durations, column.key)) return Content::duration;
    return has_word(columns.texts, column.key) ? Content::text : Content::number;
}

Column completed(Column column, const Columns& columns) {
    column.content = content_under(column, columns);
    if (column.key != columns.amounts) return column;
    const std::string_view name = column.dimension;
    const auto unit = unit_named(name.substr(name.find_last_of("_. ") + 1));
    if (unit && unit->measures_loads()) column.unit = unit->name;
    return column;
}

/// "kg" for "load_kg" and "load.kg".
std::optional<std::string> name_within(std::string_view title, std::string_view key) {
    if (key.empty() || title.size() <= key.size() + 1 || !title.starts_with(key) ||
        (title[key.size()] != '_' && title[key.size()] != '.'))
        return std::nullopt;
    return composed(title.substr(key.size() + 1));
}

std::optional<Column> exact_column(const std::string& name, const Columns& columns) {
    const auto known = std::ranges::find(columns.keys, name, lower_case);
    if (known != columns.keys.end()) return completed({std::string(*known)}, columns);
    if (const auto dimension = name_within(name, columns.amounts))
        return completed({std::string(columns.amounts), *dimension}, columns);
    return std::nullopt;
}

Column side_column(const std::string& stem, const Columns& columns) {
    for (const std::string_view key : columns.windows) {
        if (key.front() != stem.front()) continue;
        const std::string start = squashed(key);
        if (!stem.starts_with(start)) continue;
        const std::string side = stem.substr(start.size());
        if (has_word({"from", "start", "begin", "open", "opens", "earliest"}, side))
            return {.key = std::string(key), .side = Column::Side::from, .remoteness = remoteness::respelt};
        if (has_word({"to", "end", "until", "close", "closes", "latest"}, side))
            return {.key = std::string(key), .side = Column::Side::to, .remoteness = remoteness::respelt};
    }
    return {};
}

Column stem_column(const std::string& stem, const Columns& columns) {
    const auto known = std::ranges::find_if(columns.keys, [&](std::string_view key) {
        return key.starts_with(stem.front()) && squashed(key) == stem;
    });
    if (known != columns.keys.end()) return {.key = std::string(*known), .remoteness = remoteness::respelt};
    for (const auto& [key, usual, loose] : columns.synonyms) {
        if (has_word(usual, stem)) return {.key = std::string(key), .remoteness = remoteness::usual};
        if (has_word(loose, stem))
            return {.key = std::string(key), .remoteness = remoteness::loose, .doubtful = true};
    }
    return side_column(stem, columns);
}

/// For a synonym of the load or the capacity.
std::string dimension_in(const Title& title) {
    if (!has_word({"", "gross", "net", "total", "max"}, title.unit)) return title.unit;
    if (has_word({"weight", "payload", "maxweight"}, title.stem)) return "weight";
    if (has_word({"quantity", "qty"}, title.stem)) return "quantity";
    return has_word({"volume", "amount", "size"}, title.stem) ? title.stem : "";
}

std::optional<Column> synonym_column(const Title& title, const Columns& columns) {
    Column column = stem_column(title.stem, columns);
    if (column.key.empty()) return std::nullopt;
    // What stands in brackets after such a key, as in "Start (time)", is no unit.
    if (!title.unit.empty() && has_word(columns.texts, column.key) &&
        !has_word(columns.required, column.key) && !has_word(columns.places, column.key))
        return std::nullopt;
    if (column.key == columns.amounts) {
        column.dimension = dimension_in(title);
        if (!title.unit.empty()) column.remoteness = remoteness::usual;
        column.doubtful = column.dimension == "amount" || column.dimension == "size";
        return completed(column, columns);
    }
    column = completed(column, columns);
    give_unit(column, title.unit.empty() ? title.stem : title.unit, columns);
    return column;
}

/// As phrases are matched: "costperkm" for "Cost (€/km)", and "orderno" for "Order #".
std::string phrase_letters(std::string_view title) {
    std::string words;
    for (const char letter : without_currency(title)) {
        if (letter == '/') words += "per";
        words += letter == '#' ? std::string("no") : std::string(1, letter);
    }
    return squashed(words);
}

std::optional<Column> phrase_column(const Phrase& phrase, std::string_view letters, const Columns& columns) {
    for (const std::string_view rest : phrase.rests(letters)) {
        const std::string_view unit = rest.starts_with("in") && !unit_named(rest) ? rest.substr(2) : rest;
        if (!rest.empty() && !unit_named(unit)) continue;
        Column column = column_named(phrase.key(), columns).value();
        column.doubtful = phrase.doubtful();
        if (rest.empty() || give_unit(column, unit, columns)) return column;
    }
    return std::nullopt;
}

void add_phrases(std::string_view text, const Title& title, const Columns& columns,
                 std::vector<Column>& meanings) {
    const std::string whole = phrase_letters(text);
    // A remark in brackets, as in "Start (hh:mm)", changes nothing; unless it is a unit that is not ours.
    const std::size_t bracket = text.find_last_of("([");
    const bool has_remark =
        bracket != std::string_view::npos && !unit_named(title.unit) &&
        !has_word({"p", "pence", "c", "ct", "cents", "each", "days", "st", "oz"}, title.unit) &&
        !title.unit.starts_with("per");
    const std::string bare = has_remark ? phrase_letters(text.substr(0, bracket)) : "";
    int rank = remoteness::phrase;
    for (const Phrase& phrase : columns.phrases) {
        std::optional<Column> column = phrase_column(phrase, whole, columns);
        if (!column && has_remark) column = phrase_column(phrase, bare, columns);
        ++rank;
        if (column) meanings.emplace_back(*std::move(column)).remoteness = rank;
    }
}

std::optional<Column> plain_column_named(std::string_view text, const Columns& columns) {
    const std::string name = lower_case(text);
    if (auto column = exact_column(name, columns)) return column;
    if (has_word(columns.extras, name)) return completed({name}, columns);
    for (const std::string_view key : columns.groups) {
        if (!name_within(name, key)) continue;
        // The names of texts and skills are the user's own.
        const std::string part = composed((key == "profile" ? name : text).substr(key.size() + 1));
        if (key != "profile" || has_word({"weight", "height", "width", "length", "speed"}, part))
            return completed({std::string(key), part}, columns);
    }
    for (const std::string_view key : columns.windows) {
        const auto side = name_within(name, key);
        if (side == "from" || side == "to")
            return completed({std::string(key), "", side == "to" ? Column::Side::to : Column::Side::from},
                             columns);
    }
    return std::nullopt;
}

/// The kind of unit that a column takes, unless it is a load or a length of time.
std::string_view kind_wanted(const Column& column) {
    if (column.key == "profile") {
        if (column.dimension == "weight") return "weight";
        return column.dimension == "speed" ? "speed" : "length";
    }
    if (column.key.ends_with("distance") || column.key == "length") return "length";
    return column.content == Content::price && column.key.ends_with("time") ? "time" : "";
}

}  // namespace

std::string kind_of_dimension(std::string_view name) {
    if (name == "quantity") return "pieces";
    const auto unit = unit_named(name.substr(name.find_last_of("_. ") + 1));
    return std::string(unit && unit->measures_loads() ? unit->kind : name);
}

bool give_unit(Column& column, std::string_view unit, const Columns& columns) {
    if (unit.starts_with("per")) unit.remove_prefix(3);
    const std::optional<Unit> known = unit_named(unit);
    if (column.content == Content::duration || column.content == Content::breaks) {
        const std::string name(known && known->kind == "time" ? known->name : unit);
        if (!parse_length("1 " + name)) return false;
        column.unit = name;
        return true;
    }
    if (!known) return false;
    if (column.key == columns.amounts) {
        const bool is_open = has_word({"", "quantity", "amount", "size"}, column.dimension);
        if (!known->measures_loads() || (!is_open && kind_of_dimension(column.dimension) != known->kind))
            return false;
        column.dimension = known->name;
    } else if (known->kind != kind_wanted(column)) {
        return false;
    }
    column.unit = known->name;
    return true;
}

std::optional<Column> column_named(std::string_view key, const Columns& columns) {
    key = trimmed(key);
    const std::size_t bracket = key.ends_with(')') ? key.rfind('(') : std::string_view::npos;
    if (bracket == std::string_view::npos) return plain_column_named(key, columns);
    std::optional<Column> column = plain_column_named(trimmed(key.substr(0, bracket)), columns);
    return column && give_unit(*column, squashed(key.substr(bracket)), columns) ? column : std::nullopt;
}

std::string key_text(const Column& column) {
    std::string text = column.key;
    const bool is_amount = column.key == "load" || column.key == "capacity";
    if (!column.dimension.empty() && column.dimension != column.key)
        text += (is_amount ? "_" : ".") + column.dimension;
    if (column.side != Column::Side::both) text += column.side == Column::Side::from ? "_from" : "_to";
    return column.unit.empty() || is_amount ? text : fmt::format("{} ({})", text, column.unit);
}

std::vector<Column> meanings_of(std::string_view title, const Columns& columns) {
    std::vector<Column> meanings;
    title = trimmed(title);
    if (auto column = exact_column(lower_case(title), columns)) meanings.push_back(*std::move(column));
    if (title.size() > longest_loose_title) return meanings;
    const Title parts = parts_of_title(title);
    if (title.empty() || is_digit(title.front())) return meanings;
    // "Load #" is the number of a load, and not its size.
    if (meanings.empty() && !parts.stem.empty() && (parts.stem != "load" || !title.ends_with('#'))) {
        if (auto column = synonym_column(parts, columns)) meanings.push_back(*std::move(column));
    }
    if (auto column = meanings.empty() ? column_named(title, columns) : std::nullopt)
        meanings.emplace_back(*std::move(column)).remoteness = remoteness::phrase;
    add_phrases(title, parts, columns, meanings);
    return meanings;
}

}  // namespace haulplan::io
