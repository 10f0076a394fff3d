#pragma once

#include "haulplan/problem.hpp"

namespace haulplan::roads {

/// `hub_matrices`, except that straight lines between many hubs are not stored; see `HubMatrix::positions`.
[[nodiscard]] Matrices lean_matrices(const Problem& problem, unsigned threads);

}  // namespace haulplan::roads
