#pragma once

#include <cstdint>
#include <vector>

#include "search/linked/schedule.hpp"
#include "search/linked/snapshot.hpp"

namespace haulplan::search::linked {

/// Anneals several plans side by side, and at each stage replaces the dearest with copies of the cheapest. A
/// plan's outline sets while it is still hot, and this spends the cold steps on good outlines only. Returns
/// the best plan met. The number of `starts` is a multiple of the budget's threads.
[[nodiscard]] Solution anneal_population(const Context& context, const std::vector<Solution>& starts,
                                         const Schedule::Settings& settings, std::uint64_t seed);

}  // namespace haulplan::search::linked
