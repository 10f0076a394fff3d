#pragma once

#include <string>
#include <vector>

#include "io/parse/cell_format.hpp"
#include "io/parse/package.hpp"
#include "io/parse/sheet.hpp"

namespace haulplan::io {

/// What the cells of a workbook refer to.
struct CellStock {
    std::vector<std::string> strings{};
    /// By the number of the style.
    std::vector<CellFormat> formats{};
    bool counts_from_1904 = false;
    /// Its writer could not work out the formulas, and may have stored 0 for each.
    bool awaits_calculation = false;
};

[[nodiscard]] std::vector<std::string> read_shared_strings(Package& package, const std::string& part,
                                                           const std::string& name);
[[nodiscard]] std::vector<CellFormat> read_cell_formats(Package& package, const std::string& part);

/// A formula gives the result that was saved with it. Hidden rows count like others.
[[nodiscard]] Sheet read_worksheet(Package& package, const std::string& part, const CellStock& stock,
                                   const std::string& name);

}  // namespace haulplan::io
