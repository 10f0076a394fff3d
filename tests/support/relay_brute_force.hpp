#pragma once

#include <cstdint>

#include "support/fleet_brute_force.hpp"

namespace haulplan::test {

/// Two or three shipments and trucks with transfer hubs, in small whole numbers. They mix windows, shifts,
/// opening hours, wages, skills, penalties and goods on board, with or without the triangle inequality.
[[nodiscard]] Problem random_relay_problem(std::uint64_t seed);

/// For such a problem. It lets the trucks move in every order, one stop at a time and from every start, with
/// none of the library's code.
[[nodiscard]] FleetOptimum relay_brute_force(const Problem& problem);

}  // namespace haulplan::test
