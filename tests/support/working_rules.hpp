#pragma once

#include <cstdint>

#include "haulplan/problem.hpp"

namespace haulplan::test {

/// Adds each of the rules of a working day with this chance, to a problem from `random_fleet_problem` or,
/// with times that are `scale` times as long, from `random_day`. The problem stays valid, and within the
/// reach of `fleet_brute_force` if it was.
void add_working_rules(Problem& problem, std::uint64_t seed, double chance, double scale = 1);

}  // namespace haulplan::test
