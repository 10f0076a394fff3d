#pragma once

#include <functional>
#include <string>

#include "haulplan/solve.hpp"

namespace haulplan::cli {

/// A solve by a method that only the Python package has.
struct OutsideRequest {
    /// "leap" or "cplex".
    std::string method;
    const Problem& problem;
    const SolveOptions& options;
    /// The most seconds to wait for a service, beyond its own time limit.
    std::optional<double> patience;
};

using OutsideSolver = std::function<Plan(const OutsideRequest&)>;

/// The whole command. It takes over the process's signals, and returns the exit status with all output
/// flushed.
[[nodiscard]] int run_command(int argc, char** argv, const OutsideSolver& outside = {}) noexcept;

}  // namespace haulplan::cli
