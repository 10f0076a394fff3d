#pragma once

#include <optional>
#include <tuple>

#include "planner/obstacles.hpp"
#include "search/search.hpp"

namespace haulplan {

/// Lower is better: the worth of what is unserved, the trucks where they come first, and the cost.
using PlanRank = std::tuple<std::int64_t, std::size_t, double>;
[[nodiscard]] PlanRank rank_of(const Problem& problem, const Plan& plan, Objective objective);

/// Serves `SolveOptions::on_plan`. All arguments must outlive it.
class Keeper {
public:
    Keeper(const search::Task& task, const Obstacles& obstacles, const SolveOptions& options);

    /// If it is time, it hands over the best of these plans, unless an earlier one was as good.
    void consider(const std::vector<search::PlanSource>& sources);

private:
    const search::Task& task_;
    const Obstacles& obstacles_;
    const SolveOptions& options_;
    Stopwatch clock_;
    double due_;
    std::optional<PlanRank> best_;
};

}  // namespace haulplan
