#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>

#include "haulplan/solve.hpp"
#include "search/snapshot.hpp"
#include "system/stopwatch.hpp"

namespace haulplan::search {

/// What all threads have achieved so far, for the progress callback. The result does not depend on it.
class Scoreboard {
public:
    /// `unplanned` shipments were never given to the search, and count as unserved.
    Scoreboard(const std::function<void(const Progress&)>& callback, const Stopwatch& clock,
               std::size_t unplanned)
        : callback_(callback), clock_(clock), unplanned_(unplanned) {}

    void add_iterations(std::uint64_t count) { iterations_.fetch_add(count, std::memory_order_relaxed); }
    [[nodiscard]] std::uint64_t iterations() const { return iterations_; }

    /// Shows the plan if it is the best so far.
    void post(const Snapshot& plan);
    /// Shows a plan that the caller knows to be the best.
    void show(Score score, std::size_t trucks);

    /// Calls back if that is due. Only for the thread that started the search.
    void report(bool even_if_not_due = false);

private:
    const std::function<void(const Progress&)>& callback_;
    const Stopwatch& clock_;
    std::size_t unplanned_;
    std::atomic<std::uint64_t> iterations_{0};
    double next_report_ = 0;
    std::mutex mutex_;
    std::optional<Score> best_;
    std::size_t trucks_ = 0;
};

}  // namespace haulplan::search
