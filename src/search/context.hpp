#pragma once

#include <atomic>

#include "model/budget.hpp"
#include "search/neighbours.hpp"
#include "search/scoreboard.hpp"

namespace haulplan::search {

/// What all threads and rounds of one search share.
struct Context {
    const Instance& instance;
    const Neighbours& neighbours;
    const Budget& budget;
    Scoreboard& scoreboard;
    /// Set when a thread has thrown (a progress callback may), so that the others end too.
    std::atomic<bool>& abandoned;
};

}  // namespace haulplan::search
