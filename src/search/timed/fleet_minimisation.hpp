#pragma once

#include "search/timed/annealing.hpp"

namespace haulplan::search::timed {

/// Looks for room in the solution: for the required shipments that are unassigned and then, where trucks come
/// first or their rent matters, for those of one route after another (Christiaens and Vanden Berghe, 2020).
/// It keeps `best` up to date, and gives the leanest solution that is worth annealing.
[[nodiscard]] Start minimise_fleet(Team& team, const Phase& phase, double heat, Solution& best);

/// No plan that serves all required shipments has fewer, by the time that their stops take and by their
/// loads.
[[nodiscard]] int fewest_trucks(const Instance& instance);

}  // namespace haulplan::search::timed
