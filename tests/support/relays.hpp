#pragma once

#include <cstdint>

#include "haulplan/problem.hpp"

namespace haulplan::test {

/// Shipments "a" and "b" go opposite ways between "West" and "East", which are 100 apart. The trucks "west"
/// and "east" have shifts of 120, so they must swap at the "Dock" halfway. Goods are ready 10 after their
/// drop, and a change costs 5.
[[nodiscard]] Problem swap_problem();

/// A `random_day` of pairs, with the working rules by this chance. Its trucks have two depots far apart and
/// short shifts, and there are transfer hubs between them.
[[nodiscard]] Problem random_relay_day(std::uint64_t seed, std::size_t shipments, double rules);

}  // namespace haulplan::test
