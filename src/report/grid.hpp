#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "report/xlsx_file.hpp"

namespace haulplan::reporting {

/// A table for a workbook, as rows of named cells. A column that no row fills is left out, unless it is the
/// first or the last. The others are as wide as they need to be.
class Grid {
public:
    using Cells = std::map<std::string, XlsxCell>;

    /// Its width stays between `least` and `most` letters. Its `key` is its heading, unless that is given.
    void add_column(const std::string& key, double least, double most, const std::string& heading = "") {
        columns_.push_back({key, heading.empty() ? key : heading, least, most});
    }
    void add_row(XlsxRow::Look look, Cells cells) { rows_.emplace_back(look, std::move(cells)); }

    /// Adds the table below the sheet's rows, and sets its widths.
    void lay_out(XlsxSheet& sheet) const;

private:
    struct Column {
        std::string key;
        std::string heading;
        double least;
        double most;
    };

    [[nodiscard]] double width_needed(const std::string& key) const;

    std::vector<Column> columns_;
    std::vector<std::pair<XlsxRow::Look, Cells>> rows_;
};

}  // namespace haulplan::reporting
