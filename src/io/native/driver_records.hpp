#pragma once

#include <vector>

#include "haulplan/problem.hpp"
#include "io/parse/time_reader.hpp"

// A truck's `rests` and `days`, as lists or as the text of a cell.

namespace haulplan::io {

[[nodiscard]] std::vector<Rest> read_rests(const Field& field, TimeReader& times);

/// Its dates, in order, as days since the start of 1970. It passes over numbers.
[[nodiscard]] std::vector<int> read_dates(const Field& days, const TimeReader& times);
/// The times at which its days begin, in order.
[[nodiscard]] std::vector<double> read_days(const Field& days, TimeReader& times);

}  // namespace haulplan::io
