#pragma once

#include <algorithm>
#include <atomic>
#include <limits>
#include <memory>

#include "model/budget.hpp"

namespace haulplan::exact {

/// Seconds that a part of the proof may take. Under a budget of iterations they are not read from the clock
/// but summed from estimates of the work done, so that the outcome is the same on every machine.
class Allowance {
public:
    /// The budget must outlive it. Its deadline and its stop flags hold as well.
    Allowance(const Budget& budget, double seconds)
        : budget_(&budget), shared_(std::make_shared<Shared>()), began_(now()) {
        shared_->end = began_ + seconds;
    }

    /// This share of what is left. What it spends counts for both.
    [[nodiscard]] Allowance part(double share) const {
        Allowance part = *this;
        part.began_ = now();
        if (share < 1) part.own_end_ = part.began_ + share * left();
        return part;
    }

    /// The whole, and each part that has all that was left of it, then lasts as long as the budget. Any
    /// thread may call this.
    void extend() const { shared_->end = budget_->deadline; }

    /// Books work that takes about this many nanoseconds. False once the allowance is over.
    bool spend(double nanoseconds) {
        shared_->work += 1e-9 * nanoseconds;
        return !over();
    }

    [[nodiscard]] bool over() const { return now() >= end() || expired(); }
    /// Whether the budget is over too. Until then, work that is nearly done may be finished.
    [[nodiscard]] bool expired() const { return budget_->expired(); }
    [[nodiscard]] double left() const { return std::max(0.0, end() - now()); }
    /// From 0 to 1 or more.
    [[nodiscard]] double progress() const { return (now() - began_) / (end() - began_); }

private:
    struct Shared {
        double work = 0;
        std::atomic<double> end{0};
    };

    [[nodiscard]] double end() const {
        return std::min(own_end_, shared_->end.load(std::memory_order_relaxed));
    }
    [[nodiscard]] double now() const {
        return budget_->iterations ? shared_->work : budget_->clock.seconds();
    }

    const Budget* budget_;
    std::shared_ptr<Shared> shared_;
    double began_;
    double own_end_ = std::numeric_limits<double>::infinity();
};

}  // namespace haulplan::exact
