#include "report/grid.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haulplan::reporting {
namespace {

/// It errs on the wide side, since a number that does not fit is shown as ####.
std::size_t letters_in(const XlsxCell& cell) {
    if (!cell.number) return cell.text.size();
    if (cell.format.find("mm") != std::string::npos) return cell.format.size();
    return cell.format.empty() ? fmt::format("{:.10g}", *cell.number).size()
                               : fmt::format("{:.0f}", *cell.number).size() * 4 / 3 + 3;
}

}  // namespace

double Grid::width_needed(const std::string& key) const {
    std::size_t letters = 0;
    for (const auto& [look, cells] : rows_) {
        if (const auto cell = cells.find(key); cell != cells.end())
            letters = std::max(letters, letters_in(cell->second));
    }
    return letters == 0 ? 0 : 1.05 * static_cast<double>(letters) + 2;
}

void Grid::lay_out(XlsxSheet& sheet) const {
    const std::size_t header = sheet.rows.size();
    sheet.rows.push_back({XlsxRow::Look::header});
    for (const auto& [look, cells] : rows_) sheet.rows.push_back({look});
    for (const Column& column : columns_) {
        const double needed = width_needed(column.key);
        if (needed == 0 && &column != &columns_.front() && &column != &columns_.back()) continue;
        const double heading = static_cast<double>(column.heading.size()) + 2;
        sheet.widths.push_back(std::clamp(std::max(needed, heading), column.least, column.most));
        sheet.rows[header].cells.push_back({column.heading});
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            const Cells& cells = rows_[row].second;
            const auto cell = cells.find(column.key);
            sheet.rows[header + 1 + row].cells.push_back(cell == cells.end() ? XlsxCell{} : cell->second);
            if (cell != cells.end() && cell->second.number)
                sheet.rows[header].cells.back().heads_numbers = true;
        }
    }
}

}  // namespace haulplan::reporting
