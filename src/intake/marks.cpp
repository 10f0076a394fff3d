#include "intake/marks.hpp"

#include <fmt/format.h>

#include "intake/number_text.hpp"

namespace haulplan::io {

Marks::Marks(const Sheet& sheet, std::span<const Row> rows, const std::vector<Column>& layout,
             const Columns& columns, Intake& intake)
    : sheet_(sheet), intake_(intake), of_column_(layout.size()) {
    for (const Column& column : layout) {
        const std::string& key = column.key;
        Content& content = contents_.emplace_back(Content::number);
        if (key == "lat" || key == "lon") content = Content::coordinate;
        if (has_word(columns.windows, key) || has_word(columns.durations, key) || key == "breaks")
            content = Content::times;
        if (key.empty() || has_word(columns.texts, key) || sheet.origin == Sheet::Origin::program)
            content = Content::text;
    }
    gather_evidence(rows, layout, columns);
}

void Marks::gather_evidence(std::span<const Row> rows, const std::vector<Column>& layout,
                            const Columns& columns) {
    for (const Row& row : rows) {
        for (std::size_t index = 0; index < std::min(row.cells.size(), layout.size()); ++index) {
            // Coordinates are often pasted from elsewhere, and 8.30 may be a time of day.
            const bool tells =
                contents_[index] == Content::number || has_word(columns.durations, layout[index].key);
            const std::string_view cell = trimmed(row.cells[index]);
            if (!tells || row.kind(index) != CellKind::text ||
                cell.find_first_of(".,") == std::string_view::npos)
                continue;
            const bool point = plain_digits(cell, DecimalMark::point).has_value();
            if (point == plain_digits(cell, DecimalMark::comma).has_value()) continue;
            (point ? of_column_[index].point : of_column_[index].comma) = true;
            (point ? of_table_.point : of_table_.comma) = true;
        }
    }
}

void Marks::warn_once(const Row& row, std::string_view cause) {
    if (!std::exchange(warned_, true))
        intake_.warnings.push_back(fmt::format("{}:{}: {}", sheet_.name, row.line, cause));
}

DecimalMark Marks::decide(std::string_view number, const Row& row, std::size_t column) {
    const DecimalMark own =
        number.find(',') == std::string_view::npos ? DecimalMark::point : DecimalMark::comma;
    if (contents_[column] == Content::coordinate) return own;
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

    const std::string choices = fmt::format("it is {} with --decimal point, and {} with --decimal comma",
                                            plain_digits(number, DecimalMark::point).value(),
                                            plain_digits(number, DecimalMark::comma).value());
    const bool usual = sheet_.origin == Sheet::Origin::commas || sheet_.origin == Sheet::Origin::tabs;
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
    if (contents_[column] == Content::text || row.kind(column) != CellKind::text) return row.cells[column];
    std::string_view cell = trimmed(row.cells[column]);
    if (std::ranges::all_of(cell, is_digit) || cell.starts_with('[') || cell.starts_with('{'))
        return std::string(cell);
    if (contents_[column] != Content::times || plain_digits(cell, DecimalMark::point) ||
        plain_digits(cell, DecimalMark::comma))
        return settled(cell, row, column);

    // Numbers within a text such as "1,5 h" or "480-1.020". Those with a colon are times, and stay.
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
