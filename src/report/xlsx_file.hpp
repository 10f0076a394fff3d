#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace haulplan::reporting {

/// A number, if it has one, or else text that no spreadsheet takes for anything else.
struct XlsxCell {
    std::string text{};
    std::optional<double> number{};
    /// Excel's number format. Never a user's text.
    std::string format{};
    std::string link{};
    /// Numbers are centred, and so is this text.
    bool heads_numbers = false;
};

struct XlsxRow {
    enum class Look : std::uint8_t {
        title,
        plain,   ///< Outside the table: text runs on into empty cells.
        header,  ///< Of the table.
        body,
        shaded,   ///< In bold, for a subheading or a total.
        to_sign,  ///< High enough to write in.
    };

    Look look = Look::plain;
    std::vector<XlsxCell> cells{};
};

/// A sheet that prints across one page, in landscape, with its name and page number on every page.
struct XlsxSheet {
    /// Any text. It is made into a name that Excel allows, and that no earlier sheet has.
    std::string name{};
    /// In letters.
    std::vector<double> widths{};
    std::vector<XlsxRow> rows{};
    /// So many of the first rows stay in view, and are printed on every page.
    std::size_t heading_rows = 0;
    /// Whether each page has a line for the driver to sign on.
    bool signed_for = false;
};

/// Throws std::runtime_error if the folder for temporary files cannot hold the workbook.
[[nodiscard]] std::string xlsx_bytes(const std::vector<XlsxSheet>& sheets);

}  // namespace haulplan::reporting
