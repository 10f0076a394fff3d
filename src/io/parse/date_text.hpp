#pragma once

#include <optional>

#include "io/parse/cursor.hpp"

namespace haulplan::io {

/// The days since the start of 1970, by each order that gives a real date. Where the spelling leaves no
/// choice, as in 2026-03-04, 04.03.2026 or 4 March 2026, both are the same.
struct Date {
    std::optional<int> day_first{};
    std::optional<int> month_first{};
};

/// The date with which a text in lower case begins, if it does.
[[nodiscard]] std::optional<Date> take_date(Cursor& text);

}  // namespace haulplan::io
