#pragma once

#include "haulplan/problem.hpp"

namespace haulplan::roads {

/// `hub_matrices`, except that the legs between very many hubs are not stored, but worked out on demand.
[[nodiscard]] Matrices lean_matrices(const Problem& problem, unsigned threads);

}  // namespace haulplan::roads
