#pragma once

#include <cstdint>

#include "search/schedule.hpp"
#include "search/snapshot.hpp"

namespace haulplan::search {

/// Anneals one plan with all of the budget's threads as a `Team`, and returns the best plan met.
[[nodiscard]] Snapshot anneal_together(const Context& context, const Snapshot& start,
                                       const Schedule::Settings& settings, std::uint64_t seed);

}  // namespace haulplan::search
