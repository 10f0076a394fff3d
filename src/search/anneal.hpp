#pragma once

#include <atomic>
#include <cstdint>

#include "search/schedule.hpp"
#include "search/scoreboard.hpp"
#include "search/snapshot.hpp"

namespace haulplan::search {

/// What all runs of one search share.
struct Context {
    const Instance& instance;
    const Neighbours& neighbours;
    const Budget& budget;
    Scoreboard& scoreboard;
    /// Set when a thread has thrown (a progress callback may), so that the others end too.
    std::atomic<bool>& abandoned;
};

/// Anneals on this thread, and returns the best plan met. Only the thread that started the search `reports`.
[[nodiscard]] Snapshot anneal_alone(const Context& context, const Snapshot& start,
                                    const Schedule::Settings& settings, std::uint64_t seed, bool reports);

/// Anneals one plan on all of the budget's threads, which share the schedule's length.
[[nodiscard]] Snapshot anneal_together(const Context& context, const Snapshot& start,
                                       const Schedule::Settings& settings, std::uint64_t seed);

}  // namespace haulplan::search
