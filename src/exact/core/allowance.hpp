#pragma once

#include <algorithm>
#include <memory>

#include "model/budget.hpp"

namespace haulplan::exact {

/// Seconds that a part of the proof may take. Under a budget of iterations they are not read from the clock
/// but summed from estimates of the work done, so that the outcome is the same on every machine.
class Allowance {
public:
    /// The budget must outlive it. Its deadline and its stop flags hold as well.
    Allowance(const Budget& budget, double seconds)
        : budget_(&budget), work_(std::make_shared<double>()), began_(now()), end_(began_ + seconds) {}

    /// This share of what is left. What it spends counts for both.
    [[nodiscard]] Allowance part(double share) const {
        Allowance part = *this;
        part.began_ = now();
        part.end_ = part.began_ + share * left();
        return part;
    }

    /// Books work that takes about this many nanoseconds. False once the allowance is over.
    bool spend(double nanoseconds) {
        *work_ += 1e-9 * nanoseconds;
        return !over();
    }

    [[nodiscard]] bool over() const { return now() >= end_ || budget_->expired(); }
    [[nodiscard]] double left() const { return std::max(0.0, end_ - now()); }
    /// From 0 to 1 or more.
    [[nodiscard]] double progress() const { return (now() - began_) / (end_ - began_); }

private:
    [[nodiscard]] double now() const { return budget_->iterations ? *work_ : budget_->clock.seconds(); }

    const Budget* budget_;
    std::shared_ptr<double> work_;
    double began_;
    double end_;
};

}  // namespace haulplan::exact
