#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace haulplan::io {

/// One window of a text that lists several, such as "Mon-Fri 09:00-13:00, 15:00-19:00; Sat 9am-1pm".
struct ListedWindow {
    std::string_view text;
    /// A bit for each weekday on which it holds, from Monday. Nothing if the text names none.
    std::optional<unsigned> weekdays{};

    /// `day` counts from the start of 1970.
    [[nodiscard]] bool holds_on(int day) const {
        return !weekdays || ((*weekdays >> ((day % 7 + 10) % 7)) & 1U) != 0;
    }
};

/// They are parted by `|`, `;` or `&`; and, where there is no date to be cut in two, by a comma, a slash or
/// "and". Days that are "closed" have none.
[[nodiscard]] std::vector<ListedWindow> windows_listed_in(std::string_view text);

}  // namespace haulplan::io
