#pragma once

#include <algorithm>
#include <atomic>
#include <mutex>

#include "transfer/referee.hpp"

namespace haulplan::transfer {

/// What the searches and the proof know. Threads share it.
class Board {
public:
    struct Standing {
        Score best{};
        /// For all plans that rank at least as high.
        double bound = 0;
        bool rank_proven = false;
    };

    /// `gap` is where the work may end, once the rank is proven.
    Board(Solution first, double gap) : best_(std::move(first)), gap_(std::max(gap, 1e-7)) {
        if (best_.transfers == 0) direct_ = best_;
    }

    void offer(const Solution& solution) {
        const std::scoped_lock lock(mutex_);
        if (solution.transfers == 0 && (!direct_ || solution.beats(*direct_))) direct_ = solution;
        if (solution.beats(best_)) best_ = solution;
        conclude();
    }

    void raise(double bound) {
        const std::scoped_lock lock(mutex_);
        bound_ = std::max(bound_.value_or(0), bound);
        conclude();
    }

    /// No plan ranks higher than this.
    void settle(Rank rank) {
        const std::scoped_lock lock(mutex_);
        proven_ = std::max(proven_, rank);
        conclude();
    }

    [[nodiscard]] Solution best() const {
        const std::scoped_lock lock(mutex_);
        return best_;
    }
    /// The best with no transfer.
    [[nodiscard]] std::optional<Solution> direct() const {
        const std::scoped_lock lock(mutex_);
        return direct_;
    }
    [[nodiscard]] Standing standing() const {
        const std::scoped_lock lock(mutex_);
        return {best_.score, bound_.value_or(0), best_.score.rank() <= proven_};
    }
    /// Set once the best plan is proven good enough.
    [[nodiscard]] std::atomic<bool>& finished() { return finished_; }

private:
    void conclude() {
        if (bound_ && best_.score.rank() <= proven_ && *bound_ >= best_.score.cost * (1 - gap_))
            finished_ = true;
    }

    mutable std::mutex mutex_;
    Solution best_;
    std::optional<Solution> direct_;
    double gap_;
    std::optional<double> bound_;
    Rank proven_{-1};
    std::atomic<bool> finished_{false};
};

}  // namespace haulplan::transfer
