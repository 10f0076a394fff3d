#include "io/parse/column_cells.hpp"

#include <algorithm>
#include <unordered_set>

#include "io/parse/cell_text.hpp"
#include "io/parse/number_text.hpp"
#include "io/parse/time_text.hpp"
#include "io/parse/units.hpp"

namespace haulplan::io {
namespace {

bool has_digit(std::string_view cell) {
    return std::ranges::any_of(cell, is_digit);
}

bool is_json_list(std::string_view cell) {
    return cell.starts_with('[') || cell.starts_with('{');
}

bool is_moment(std::string_view cell) {
    return parse_time_of_day(cell) || parse_stamp(cell);
}

bool is_measure(std::string_view cell) {
    const auto [number, unit] = figure_in(cell);
    return is_number(number) && (unit.empty() || unit_named(unit));
}

bool is_span(std::string_view cell) {
    // In "2026-03-02 08:00-12:00", the end passes for a zone.
    const auto stamp = parse_stamp(cell);
    return has_digit(cell) && !is_number(cell) && !parse_time_of_day(cell) && (!stamp || stamp->zone);
}

bool is_day(std::string_view cell) {
    const auto stamp = parse_day(cell);
    return stamp && stamp->time.value_or(TimeOfDay{}).seconds == 0;
}

bool begins_with_date(std::string_view cell) {
    return is_day(trimmed(cell.substr(0, std::min(cell.find_first_of(";|\n"), cell.find(" to ")))));
}

bool cell_fits(std::string_view cell, const Column& column) {
    switch (column.content) {
        case Content::text:
            if (column.key == "days") return is_json_list(cell) || begins_with_date(cell);
            if (column.key == "rests") return has_digit(cell);
            // A place or an order is no time of day, and no answer to a question.
            return !has_word({"from", "to", "start", "end", "after"}, column.key) ||
                   (!is_moment(cell) && !has_word({"yes", "no", "true", "false"}, lower_case(cell)));
        case Content::measure:
            if (column.key == "profile")
                return column.dimension.empty() ? cell.starts_with('{') : has_digit(cell);
            return is_measure(cell) || is_json_list(cell);
        case Content::price:
            return is_number(figure_in(without_currency(cell)).number);
        case Content::point:
            return parse_point(cell).has_value();
        case Content::window:
            return column.side == Column::Side::both ? is_span(cell) : is_moment(cell) || is_number(cell);
        case Content::duration:
            return is_measure(cell) || parse_length(cell);
        case Content::breaks:
            return has_digit(cell);
        case Content::date:
            return is_day(cell);
        case Content::flag:
            return parse_flag(cell).has_value();
        case Content::stop_type:
            return parse_stop_type(cell).has_value();
        case Content::unit:
            return unit_named(cell).value_or(Unit{"", "time"}).measures_loads();
        case Content::coordinate:
            return is_number(plain_degrees(cell));
        case Content::number:
            break;
    }
    return is_number(cell);
}

}  // namespace

ColumnCells::ColumnCells(std::span<const Row> rows, std::size_t index, std::string_view title) {
    for (const Row& row : rows) {
        if (index >= row.cells.size()) continue;
        const std::string_view cell = trimmed(row.cells[index]);
        if (row.kind(index) == CellKind::fault) {
            has_fault_ = true;
        } else if (!cell.empty() && cell != title && !is_placeholder(cell)) {
            cells_.push_back(cell);
        }
    }
}

bool ColumnCells::fit(const Column& column) const {
    if (cells_.empty()) return true;
    // "Service time" and "Load time" may as well say when, and no stop takes five hours.
    const auto is_hour_of_day = [](std::string_view cell) {
        return cell.find(':') != std::string_view::npos &&
               parse_time_of_day(cell).value_or(TimeOfDay{}).seconds >= 5 * 3600;
    };
    if (column.key.ends_with("service") && column.remoteness > remoteness::loose &&
        std::ranges::any_of(cells_, is_hour_of_day))
        return false;
    if (column.key == "driving_hours") return find_any({"eu", "us"}).has_value();
    const auto fits = [&](std::string_view cell) { return cell_fits(cell, column); };
    return std::ranges::any_of(cells_, fits);
}

bool ColumnCells::has_repeats() const {
    std::unordered_set<std::string_view> seen;
    return std::ranges::any_of(cells_, [&](std::string_view cell) { return !seen.insert(cell).second; });
}

bool ColumnCells::has_list() const {
    return std::ranges::any_of(cells_, is_json_list);
}

bool ColumnCells::are_stop_types() const {
    const auto is_type = [](std::string_view cell) { return parse_stop_type(cell) || names_total(cell); };
    const auto is_word = [](std::string_view cell) {
        return cell.size() > 3 && parse_stop_type(cell).value_or(StopType::depot) != StopType::depot;
    };
    return std::ranges::all_of(cells_, is_type) && std::ranges::any_of(cells_, is_word);
}

bool ColumnCells::have_digits() const {
    return has_fault_ || std::ranges::any_of(cells_, has_digit);
}

bool ColumnCells::are_times() const {
    const auto begins_with_time = [](std::string_view cell) {
        return parse_time_of_day(trimmed(cell.substr(0, cell.find('-')))).has_value();
    };
    return !cells_.empty() && std::ranges::all_of(cells_, begins_with_time);
}

bool ColumnCells::are_numbers() const {
    return !cells_.empty() && std::ranges::all_of(cells_, is_number);
}

std::optional<std::string_view> ColumnCells::find_any(const Words& words) const {
    const auto cell =
        std::ranges::find_if(cells_, [&](std::string_view one) { return has_word(words, lower_case(one)); });
    return cell == cells_.end() ? std::nullopt : std::optional(*cell);
}

bool ColumnCells::are_loads() const {
    return !cells_.empty() && std::ranges::all_of(cells_, [](std::string_view cell) {
        const auto [number, unit] = figure_in(cell);
        return is_number(number) && unit_named(unit).value_or(Unit{"", "time"}).measures_loads();
    });
}

}  // namespace haulplan::io
