#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>

#include "search/search.hpp"
#include "search/snapshot.hpp"
#include "system/stopwatch.hpp"

namespace haulplan::search {

/// What all threads have achieved so far, for the task's callbacks. The result does not depend on it.
class Scoreboard {
public:
    /// `source` gives the best plan, on the thread that started the search.
    Scoreboard(const Task& task, const Stopwatch& clock, PlanSource source)
        : task_(task), clock_(clock), source_(std::move(source)) {}

    void add_iterations(std::uint64_t count) { iterations_.fetch_add(count, std::memory_order_relaxed); }
    [[nodiscard]] std::uint64_t iterations() const { return iterations_; }

    /// Shows the plan if it is the best so far.
    void post(const Snapshot& plan);
    /// The best that was posted. It is kept only for a task with `on_pause`.
    [[nodiscard]] Snapshot posted();
    /// Shows a plan that the caller knows to be the best.
    void show(Score score, std::size_t trucks);

    /// Calls back if that is due. Only for the thread that started the search.
    void report(bool even_if_not_due = false);

private:
    const Task& task_;
    const Stopwatch& clock_;
    PlanSource source_;
    std::atomic<std::uint64_t> iterations_{0};
    double next_report_ = 0;
    std::mutex mutex_;
    std::optional<Score> best_;
    std::size_t trucks_ = 0;
    Snapshot posted_;
};

}  // namespace haulplan::search
