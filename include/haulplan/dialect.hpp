#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace haulplan {

enum class DecimalMark { point, comma };
enum class DateOrder { day_first, month_first };

/// A column's title, and the key that it stands for: "load_kg", "service (min)", "info", "ignore". The title
/// may begin with its table, as in "orders:Type". See docs/columns.md.
using ColumnKey = std::pair<std::string, std::string>;
using ColumnMapping = std::vector<ColumnKey>;

/// Settles what a file leaves open. Without it, the readers refuse what could be read in two ways.
struct Dialect {
    /// Of a file that is not Unicode, by a name that iconv knows, such as "windows-1250".
    std::optional<std::string> encoding{};
    /// For a number such as 1,250, in a table whose other numbers do not show it.
    std::optional<DecimalMark> decimal_mark{};
    /// For a date such as 03/04/2026.
    std::optional<DateOrder> date_order{};
    /// It comes before all that the readers make of a title. Of two entries for one title, the later counts.
    ColumnMapping columns{};
};

/// As on the command line.
[[nodiscard]] inline const char* name(DecimalMark mark) {
    return mark == DecimalMark::point ? "point" : "comma";
}

[[nodiscard]] inline const char* name(DateOrder order) {
    return order == DateOrder::day_first ? "dmy" : "mdy";
}

}  // namespace haulplan
