#include "io/parse/totals.hpp"

#include <algorithm>
#include <cmath>

#include "io/parse/cell_text.hpp"
#include "io/parse/spelling.hpp"
#include "io/parse/units.hpp"

namespace haulplan::io {
namespace {

/// Such as "Exported on 2 March" or "60 rows".
bool is_footer(const Row& row) {
    const auto is_filled = [](const std::string& cell) { return !cell.empty(); };
    if (std::ranges::count_if(row.cells, is_filled) != 1) return false;
    const std::string text = folded(*std::ranges::find_if(row.cells, is_filled));
    const Words words = parts_of(text, " :*-()");
    return words.size() > 1 &&
           (has_word({"exported", "generated", "printed", "created", "report", "page"}, words[0]) ||
            (words[0] == "end" && words[1] == "of") ||
            (parse_number(words[0]) && has_word({"rows", "records", "orders", "vehicles"}, words[1])));
}

}  // namespace

std::optional<double> Totals::value_in(const Row& row, std::size_t index) {
    if (index >= row.cells.size() || row.cells[index].empty() || row.kind(index) == CellKind::fault)
        return std::nullopt;
    try {
        const std::string cell = marks_.plain(row, index);
        return parse_number(figure_in(cell).number);
    } catch (const InputError&) {
        return std::nullopt;  // Reading the row reports it.
    }
}

/// Whether it has a place, a window or the like, as no total does.
bool Totals::has_own_facts(const Row& row) {
    for (std::size_t index = 0; index < std::min(row.cells.size(), layout_.size()); ++index) {
        const Column& column = layout_[index];
        const std::string& cell = row.cells[index];
        if (cell.empty() || column.key.empty() || names_total(cell) || is_placeholder(cell)) continue;
        const bool summed = column.content == Content::number || column.content == Content::measure ||
                            column.content == Content::price || column.content == Content::duration;
        // A count of the orders may stand under their ids.
        const bool counts = column.key.ends_with("info") || (column.key == "id" && is_digit(cell.front()));
        if (counts || (summed && !has_word({"x", "y"}, column.key))) continue;
        // A spreadsheet sums every column of numbers, coordinates too.
        const auto value =
            records_ > 1 && column.content != Content::text ? value_in(row, index) : std::nullopt;
        if (!value || *value == 0 || std::abs(*value - of_all_[index]) > 1e-6 * std::abs(*value)) return true;
    }
    return false;
}

bool Totals::adds_up(const Row& row) {
    bool any = false;
    for (std::size_t index = 0; index < layout_.size(); ++index) {
        const bool tells = columns_.amounts.empty() ? has_word(columns_.required, layout_[index].key)
                                                    : layout_[index].key == columns_.amounts;
        const auto total =
            tells && layout_[index].content != Content::text ? value_in(row, index) : std::nullopt;
        if (!total) continue;
        // A total may be rounded.
        const auto is_near = [&](double sum) { return std::abs(*total - sum) <= 1e-3 * sum; };
        if (!is_near(of_all_[index]) && !is_near(of_group_[index])) return false;
        any = true;
    }
    return any;
}

Totals::Verdict Totals::verdict_on(const Row& row) {
    if (columns_.required.size() > 1 && is_footer(row)) return Verdict::footer;
    if (has_own_facts(row)) return Verdict::record;
    bool has_name = false;
    bool lacks_place = false;
    for (std::size_t index = 0; index < layout_.size(); ++index) {
        const Column& column = layout_[index];
        const std::string_view cell = index < row.cells.size() ? std::string_view(row.cells[index]) : "";
        has_name = has_name || (column.content == Content::text && !column.key.empty() && !cell.empty() &&
                                !names_total(cell));
        lacks_place = lacks_place || has_word(columns_.places, column.key);
    }
    const bool named = std::ranges::any_of(row.cells, names_total);
    if ((named || (!has_name && lacks_place)) && adds_up(row)) return Verdict::total;
    return named && lacks_place && !has_name ? Verdict::wrong_total : Verdict::record;
}

Totals::Verdict Totals::evaluator(const Row& row) {
    if (const Verdict verdict = verdict_on(row); verdict != Verdict::record) {
        std::ranges::fill(of_group_, 0);
        return verdict;
    }
    for (std::size_t index = 0; index < layout_.size(); ++index) {
        if (layout_[index].content == Content::text) continue;
        const double value = value_in(row, index).value_or(0);
        of_all_[index] += value;
        of_group_[index] += value;
    }
    ++records_;
    return Verdict::record;
}

}  // namespace haulplan::io
