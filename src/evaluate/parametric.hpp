#pragma once

#include <algorithm>
#include <cmath>

#include "haulplan/time.hpp"

// Parametric search (Megiddo, 1983) on the start of a route. A schedule is worked out for one start, in
// numbers that carry their slope, and each comparison notes how much later a start would turn it round. Until
// the first such start, all the schedule's figures are linear.

namespace haulplan {

/// A figure, and what each unit of a later start adds to it.
struct Sloped {
    double value = 0;
    double slope = 0;

    friend Sloped operator+(Sloped a, Sloped b) { return {a.value + b.value, a.slope + b.slope}; }
    friend Sloped operator-(Sloped a, Sloped b) { return {a.value - b.value, a.slope - b.slope}; }
    friend Sloped operator+(Sloped a, double b) { return {a.value + b, a.slope}; }
    friend Sloped operator*(double factor, Sloped a) { return {factor * a.value, factor * a.slope}; }
};

class Comparer {
public:
    /// Figures that differ by no more than the allowance are equal.
    explicit Comparer(double allowance = 0) : allowance_(allowance) {}

    /// How much later the start may be with no comparison so far turning round. Where one is about to, it is
    /// just enough for that.
    [[nodiscard]] double reach() const { return reach_; }
    [[nodiscard]] double allowance() const { return allowance_; }

    /// Whether `a` is at most `b`.
    bool within(Sloped a, Sloped b) {
        const double gap = b.value - a.value;
        const double closing = a.slope - b.slope;
        if (gap < -allowance_) {
            note(-gap, -closing);
            return false;
        }
        note(gap > allowance_ ? gap : 4 * allowance_, closing);
        return true;
    }

    /// Whether `a` is below `b`, or about to be. It suits choices between which nothing jumps.
    bool below(Sloped a, Sloped b) {
        const double gap = b.value - a.value;
        const double closing = a.slope - b.slope;
        if (std::abs(gap) <= allowance_) return closing < 0;
        note(std::abs(gap), gap > 0 ? closing : -closing);
        return gap > 0;
    }

    Sloped larger(Sloped a, Sloped b) {
        return {std::max(a.value, b.value), below(a, b) ? b.slope : a.slope};
    }
    Sloped smaller(Sloped a, Sloped b) {
        return {std::min(a.value, b.value), below(a, b) ? a.slope : b.slope};
    }

private:
    void note(double gap, double closing) {
        constexpr double rounding = 1e-12;
        if (closing > rounding && gap < reach_ * closing) reach_ = gap / closing;
    }

    double allowance_;
    double reach_ = unlimited;
};

}  // namespace haulplan
