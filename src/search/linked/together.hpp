#pragma once

#include <cstdint>

#include "search/linked/schedule.hpp"
#include "search/linked/snapshot.hpp"

namespace haulplan::search::linked {

/// Anneals one plan with all of the budget's threads as a `Team`, and returns the best plan met.
[[nodiscard]] Solution anneal_together(const Context& context, const Solution& start,
                                       const Schedule::Settings& settings, std::uint64_t seed);

}  // namespace haulplan::search::linked
