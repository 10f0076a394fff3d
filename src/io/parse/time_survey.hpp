#pragma once

#include <optional>
#include <vector>

#include "io/parse/field.hpp"
#include "io/parse/intake.hpp"

namespace haulplan::io {

/// What all of a problem's windows together show of how they are written.
struct TimeHabits {
    std::optional<DateOrder> date_order{};
    /// "1200" and "12.00" are times of day, since some such time has a leading zero.
    bool bare_times = false;
    /// Where a table's other times are times of day, its numbers may count hours, as in "8-12", or parts of a
    /// day.
    std::optional<double> seconds_in_number{};
    bool has_dates = false;
    /// A table's columns of dates are used, since there are times of day to go with them.
    bool takes_dates = false;
};

/// The dialect's order of dates comes first. It warns of numbers that all look like times of day, or like
/// dates.
[[nodiscard]] TimeHabits survey_times(const std::vector<const std::vector<Field>*>& lists,
                                      const std::optional<double>& unit, Intake& intake);

}  // namespace haulplan::io
