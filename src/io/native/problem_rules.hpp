#pragma once

#include "haulplan/problem.hpp"
#include "io/parse/time_reader.hpp"

namespace haulplan::io {

/// The rules of the whole problem: `margin`, `incompatible`, `cost_per_longest_route`, `transfers` and
/// `traffic`. Each may also be text, as a command's options are. It gives the place of each of the problem's
/// entries of traffic.
std::vector<std::string> read_problem_rules(const Field& top, TimeReader& times, Problem& problem);

}  // namespace haulplan::io
