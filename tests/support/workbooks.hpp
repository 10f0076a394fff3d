#pragma once

#include <string>
#include <utility>
#include <vector>

namespace haulplan::test {

/// Each with its name.
using Parts = std::vector<std::pair<std::string, std::string>>;

/// The bytes of a zip archive.
[[nodiscard]] std::string zipped(const Parts& parts, bool compress = true);

/// The parts of a workbook. A sheet is given as what its root element holds.
[[nodiscard]] Parts workbook_parts(const Parts& sheets, const std::string& strings = "",
                                   const std::string& styles = "");

}  // namespace haulplan::test
