#pragma once

#include "haulplan/solve.hpp"
#include "model/budget.hpp"
#include "model/itinerary.hpp"

namespace haulplan {

/// Throws InputError for an option that is out of range.
void validate(const SolveOptions& options);

/// For a call that begins so many seconds after the listener's clock. It refers to the listener.
[[nodiscard]] std::function<void(const Progress&)> delayed(
    const std::function<void(const Progress&)>& listener, double seconds);

/// Seconds that the road paths will take at most, judged by the hauls of a few shipments.
[[nodiscard]] double road_path_time(const Problem& problem, unsigned threads);

/// Its clock starts now.
[[nodiscard]] Budget budget_of(const SolveOptions& options);

/// `solve`, with so many seconds after the shortest paths, even if that passes the time limit.
[[nodiscard]] Plan solve_for_at_least(const Problem& problem, const SolveOptions& options, double seconds);

/// `solve`, for a valid problem whose matrices are at hand. Valid routes may stand in for the options'
/// initial plan.
[[nodiscard]] Plan solve_on(const Problem& problem, const Matrices& matrices, const SolveOptions& options,
                            std::vector<Itinerary> initial = {});

}  // namespace haulplan
