#pragma once

#include "haulplan/solve.hpp"

namespace haulplan {

/// Throws InputError for an option that is out of range.
void validate(const SolveOptions& options);

/// For a call that begins so many seconds after the listener's clock. It refers to the listener.
[[nodiscard]] std::function<void(const Progress&)> delayed(
    const std::function<void(const Progress&)>& listener, double seconds);

/// `solve`, for a valid problem whose matrices are at hand.
[[nodiscard]] Plan solve_on(const Problem& problem, const Matrices& matrices, const SolveOptions& options);

}  // namespace haulplan
