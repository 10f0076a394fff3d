#pragma once

#include <atomic>

#include "model/budget.hpp"
#include "search/core/scoreboard.hpp"
#include "search/linked/neighbours.hpp"

namespace haulplan::search::linked {

/// What all threads of one round share.
struct Context {
    const Relaxation& instance;
    const Neighbours& neighbours;
    const Budget& budget;
    Scoreboard& scoreboard;
    /// Set when a thread has thrown (a progress callback may), so that the others end too.
    std::atomic<bool>& abandoned;

    /// A plan for a mere relaxation is not shown.
    void post(const Solution& solution) const {
        if (instance.is_exact()) scoreboard.post(solution);
    }
};

}  // namespace haulplan::search::linked
