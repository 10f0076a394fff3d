#pragma once

#include "search/timed/route_pool.hpp"

namespace haulplan::search::timed {

struct Start {
    Solution solution;
    /// Whether the heat is to be low enough to keep its outline.
    bool warm = false;
    /// Whether it is to take no more trucks.
    bool lean = false;
    /// See `tuning::heat`.
    double heat = 1;
};

/// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), then set partitioning where that suits, and
/// then a polish of the `best`, which it keeps up to date.
void anneal(Team& team, const Phase& phase, Start start, RoutePool& pool, Solution& best);

}  // namespace haulplan::search::timed
