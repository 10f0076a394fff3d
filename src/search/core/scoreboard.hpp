#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>

#include "search/core/solution.hpp"
#include "system/stopwatch.hpp"

namespace haulplan::search {

/// What all threads have achieved so far, for the task's callbacks. The result does not depend on it.
class Scoreboard {
public:
    Scoreboard(const Instance& instance, const Stopwatch& clock) : instance_(instance), clock_(clock) {}

    void add_iterations(std::uint64_t count) { iterations_.fetch_add(count, std::memory_order_relaxed); }
    [[nodiscard]] std::uint64_t iterations() const { return iterations_; }

    /// Shows the solution if it is the best so far. It must keep every rule.
    void post(const Solution& solution);

    /// Calls back if that is due. Only for the thread that started the search.
    void report(bool even_if_not_due = false);

private:
    const Instance& instance_;
    const Stopwatch& clock_;
    std::atomic<std::uint64_t> iterations_{0};
    double next_report_ = 0;
    std::mutex mutex_;
    std::optional<Score> best_;
    Progress shown_;
    /// It is kept only for a task with `on_pause`.
    Solution posted_;
};

}  // namespace haulplan::search
