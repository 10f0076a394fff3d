#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace haulplan::reporting {

using TextRow = std::vector<std::string>;

/// For a terminal. `alignment` has `<` or `>` for each column. With a header, a column that is empty below it
/// is left out.
[[nodiscard]] std::string tabulate(const std::vector<TextRow>& rows, std::string_view alignment,
                                   bool header = true);

/// For a spreadsheet, which runs none of the cells.
[[nodiscard]] std::string csv_line(const TextRow& cells);

}  // namespace haulplan::reporting
