#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

#include "io/csv.hpp"

namespace haulplan::io {

/// Spreadsheets separate cells with semicolons where the comma is the decimal mark, and there 6.000 is six
/// thousand. Throws InputError for such a number, unless another one shows that the point is a decimal point.
/// `rows` begin with the header, and `columns` are those that hold numbers.
void refuse_points_that_may_group(const std::filesystem::path& file, const std::vector<CsvRow>& rows,
                                  const std::vector<std::size_t>& columns);

}  // namespace haulplan::io
