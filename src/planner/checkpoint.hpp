#pragma once

#include <optional>
#include <tuple>

#include "model/ranking.hpp"
#include "planner/presolve.hpp"
#include "search/search.hpp"

namespace haulplan {

/// Serves `SolveOptions::on_plan`. All arguments must outlive it.
class Checkpoint {
public:
    Checkpoint(const Problem& problem, const search::Task& task, const Presolve& presolve,
               const SolveOptions& options);

    /// If it is time, it hands over the best of these plans, unless an earlier one was as good.
    void consider(const std::vector<search::PlanSource>& sources);

private:
    /// Without any `TieBreaks`, which the task's may have.
    const Problem& problem_;
    const search::Task& task_;
    const Presolve& presolve_;
    const SolveOptions& options_;
    Stopwatch clock_;
    double due_;
    std::optional<Score> best_;
};

}  // namespace haulplan
