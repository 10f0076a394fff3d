#pragma once

#include <optional>

#include "haulplan/solve.hpp"

namespace haulplan {

/// VROOM ranks plans of equal cost by their vehicles, then their driving time, then their distance. For a
/// problem from one of its files, these get prices so small that together they never outweigh a difference in
/// cost.
class TieBreaks {
public:
    /// The problem must outlive it.
    TieBreaks(const Problem& problem, const Matrices& matrices, const SolveOptions& options);

    /// The one to search: the given problem itself, where ties do not count.
    [[nodiscard]] const Problem& problem() const { return priced_ ? *priced_ : given_; }
    /// From a bound for `problem`, one for the given problem.
    [[nodiscard]] double true_bound(double bound) const;
    [[nodiscard]] Progress true_progress(Progress progress) const;

private:
    const Problem& given_;
    std::optional<Problem> priced_;
    /// The most that the prices add to any plan.
    double added_ = 0;
    /// If it is not 0, every plan's cost is a multiple of it.
    double grain_ = 0;
};

}  // namespace haulplan
