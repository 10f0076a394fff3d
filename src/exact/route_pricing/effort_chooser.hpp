#pragma once

#include <array>

#include "exact/route_pricing/labelling.hpp"

namespace haulplan::exact {

/// Chooses how hard to look for walks next, by what each effort found and took when it was last used.
class EffortChooser {
public:
    static constexpr int levels = 5;
    /// From this one on, they work out completion bounds afresh.
    static constexpr int first_fresh = 2;
    static constexpr int exact = levels - 1;

    [[nodiscard]] static Effort effort(int level);

    /// The one that promises the most for its time, or `none` if each would find no more than `negligible`.
    /// Those that would take longer than `most_seconds` are left out, but for the quickest few.
    [[nodiscard]] int choose(double negligible, double most_seconds) const;

    /// `slack` is how far its walks could lower the objective.
    void note(int level, double slack, double seconds, double negligible);
    void note_solve(double seconds) { solve_seconds_ += (seconds - solve_seconds_) / 4; }
    /// When the prices have jumped.
    void forget_slacks();

    /// A guess, for one that has not been used.
    [[nodiscard]] double seconds(int level) const;

private:
    struct Record {
        double slack = unlimited;
        double seconds = 0;
    };

    std::array<Record, levels> records_{};
    double solve_seconds_ = 0;
};

}  // namespace haulplan::exact
