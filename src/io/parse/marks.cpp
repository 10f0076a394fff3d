#include "io/parse/marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/parse/number_text.hpp"
#include "io/parse/units.hpp"

namespace haulplan::io {

Marks::Marks(const Sheet& sheet, std::span<const Row> rows, const Layout& layout, const Columns& columns,
             Intake& intake)
    : sheet_(sheet), layout_(layout), columns_(columns), intake_(intake), of_column_(layout.size()) {
    for (const Row& row : rows) {
        for (std::size_t index = 0; index < std::min(row.cells.size(), layout.size()); ++index)
            gather_evidence(row, index);
    }
}

bool Marks::is_plain_already(const Row& row, std::size_t column) const {
    using enum Content;
    const Content content = layout_[column].content;
    if (content == text || content == point || content == date || content == flag || content == stop_type ||
        content == unit)
        return true;
    return row.kind(column) != CellKind::text ||
           (sheet_.origin == Sheet::Origin::program && parse_number(row.cells[column]));
}

void Marks::gather_evidence(const Row& row, std::size_t column) {
    const Content content = layout_[column].content;
    // 8.30 may be a time of day.
    if (row.cells[column].find_first_of(".,") == std::string::npos || is_plain_already(row, column) ||
        content == Content::window || content == Content::breaks)
        return;
    const std::string cell = without_currency(row.cells[column]);
    const std::string_view number = figure_in(cell).number;
    const bool point = plain_digits(number, DecimalMark::point).has_value();
    if (point == plain_digits(number, DecimalMark::comma).has_value()) return;
    if (content == Content::coordinate) {
        // They are often pasted from elsewhere, with their points.
        coordinates_have_commas_ = coordinates_have_commas_ || !point;
        return;
    }
    (point ? of_column_[column].point : of_column_[column].comma) = true;
    (point ? of_table_.point : of_table_.comma) = true;
}

void Marks::warn_once(const Row& row, std::string_view cause) {
    if (!std::exchange(warned_, true))
        intake_.warnings.push_back(fmt::format("{}:{}: {}", sheet_.name, row.line, cause));
}

DecimalMark Marks::decide(std::string_view number, const Row& row, std::size_t column) {
    const DecimalMark own =
        number.find(',') == std::string_view::npos ? DecimalMark::point : DecimalMark::comma;
    if (layout_[column].content == Content::coordinate) return own;
    const std::optional<DecimalMark> given = intake_.dialect.decimal_mark;
    for (const auto [point, comma] : {of_column_[column], of_table_}) {
        if (point == comma) continue;
        const DecimalMark shown = point ? DecimalMark::point : DecimalMark::comma;
        if (given.value_or(shown) != shown)
            warn_once(row, fmt::format("other numbers here have a decimal {}, so {} is read with one too",
                                       name(shown), number));
        return shown;
    }
    if (given) return *given;
    if (coordinates_have_commas_ && !of_table_.point) return DecimalMark::comma;
    const bool has_semicolons = sheet_.origin == Sheet::Origin::semicolons;
    if (own == DecimalMark::comma && layout_[column].key == columns_.amounts && !of_table_.comma &&
        !has_semicolons)
        return DecimalMark::point;

    const std::string choices = fmt::format("it is {} with --decimal point, and {} with --decimal comma",
                                            plain_digits(number, DecimalMark::point).value(),
                                            plain_digits(number, DecimalMark::comma).value());
    const bool usual = !has_semicolons && sheet_.origin != Sheet::Origin::workbook;
    if (own == DecimalMark::comma || !usual || of_table_.comma)
        throw InputError(fmt::format("{} is ambiguous: {}", number, choices));
    if (sheet_.origin == Sheet::Origin::tabs)
        warn_once(row, fmt::format("{} is read with a decimal point: {}", number, choices));
    return own;
}

std::string Marks::settled(std::string_view number, const Row& row, std::size_t column) {
    const auto by_point = plain_digits(number, DecimalMark::point);
    const auto by_comma = plain_digits(number, DecimalMark::comma);
    if (!by_point || !by_comma || by_point == by_comma)
        return by_point.value_or(by_comma.value_or(std::string(number)));
    return decide(number, row, column) == DecimalMark::point ? *by_point : *by_comma;
}

std::string Marks::plain(const Row& row, std::size_t column) {
    if (is_plain_already(row, column)) return row.cells[column];
    const std::string_view cell = trimmed(row.cells[column]);
    if (std::ranges::all_of(cell, is_digit) || cell.starts_with('[') || cell.starts_with('{'))
        return std::string(cell);
    const Content content = layout_[column].content;
    if (content == Content::coordinate) return settled(plain_degrees(cell), row, column);
    if (content == Content::number || is_number(cell)) return settled(cell, row, column);
    if (content != Content::measure && content != Content::price) return settled_within(cell, row, column);
    const std::string bare = content == Content::price ? without_currency(cell) : std::string(cell);
    const auto [number, unit] = figure_in(bare);
    if (!is_number(number)) return std::string(cell);
    return fmt::format("{}{}{}", settled(number, row, column), unit.empty() ? "" : " ", unit);
}

/// Numbers within a text such as "1,5 h" or "480-1.020". Those with a colon are times, and stay.
std::string Marks::settled_within(std::string_view cell, const Row& row, std::size_t column) {
    constexpr std::string_view digits = "0123456789";
    std::string text;
    for (std::size_t first = 0; (first = cell.find_first_of(digits)) != std::string_view::npos;) {
        text += cell.substr(0, first);
        cell.remove_prefix(first);
        std::string_view number = cell.substr(0, cell.find_first_not_of("0123456789.,:"));
        number = number.substr(0, number.find_last_of(digits) + 1);
        text += settled(number, row, column);
        cell.remove_prefix(number.size());
    }
    return text.append(cell);
}

}  // namespace haulplan::io
