#pragma once

#include <vector>

#include "haulplan/problem.hpp"
#include "io/parse/time_reader.hpp"

// Where some times have dates, the day on which those fall that have none, such as a fleet's shifts.

namespace haulplan::io {

/// It is the day of the orders, or else that of the trucks.
void find_working_day(const std::vector<Field>& shipments, const std::vector<Field>& trucks,
                      TimeReader& times, Intake& intake);

/// For events: the day on which all shifts of a problem with local dates begin, if there is one.
void find_working_day(const Problem& problem, TimeReader& times);

}  // namespace haulplan::io
