#pragma once

#include <cstdint>
#include <vector>

#include "search/schedule.hpp"
#include "search/snapshot.hpp"

namespace haulplan::search {

/// Anneals several plans side by side, and at each stage replaces the dearest with copies of the cheapest. A
/// plan's outline sets while it is still hot, and this spends the cold steps on good outlines only. Returns
/// the best plan met. The number of `starts` is a multiple of the budget's threads.
[[nodiscard]] Snapshot anneal_population(const Context& context, const std::vector<Snapshot>& starts,
                                         const Schedule::Settings& settings, std::uint64_t seed);

}  // namespace haulplan::search
