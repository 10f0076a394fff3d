#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "lp/line.hpp"

namespace haulplan::lp {

/// A mixed-integer programme to minimise, whose columns run from 0 to 1.
struct Mip {
    std::vector<double> costs{};
    std::vector<bool> whole{};
    std::vector<Line> rows{};
    /// A solution to begin with, or nothing.
    std::vector<double> start{};
};

struct MipState {
    /// Infinite while there is no solution.
    double cost = infinity;
    double bound = -infinity;
    std::uint64_t nodes = 0;
    /// Only when a better solution has just been found.
    std::span<const double> values{};
};

struct MipControl {
    /// On the clock of `now`.
    double deadline = infinity;
    std::function<double()> now{};
    std::optional<std::uint64_t> nodes{};
    /// Relative.
    double gap = 0;
    std::uint64_t seed = 0;
    /// Called often, on the caller's thread. True ends the solve.
    std::function<bool(MipState)> watch{};
    bool presolve = true;
};

struct MipResult {
    /// The best solution, or nothing.
    std::vector<double> values{};
    double bound = -infinity;
    /// Whether it is proven that there is no solution.
    bool infeasible = false;
    std::uint64_t nodes = 0;
};

/// HiGHS' branch and cut. It prints nothing. HiGHS heeds no interrupt in its presolve or its first linear
/// programme, so it runs on a thread of its own, which is then left to finish that step and end.
[[nodiscard]] MipResult solve(const Mip& mip, const MipControl& control);

}  // namespace haulplan::lp
