#pragma once

#include <optional>

#include "search/core/scoreboard.hpp"
#include "search/core/store.hpp"

namespace haulplan::search {

/// A step on a very long route costs the timed store many times what it costs the linked one. Where
/// `solution` has such routes, this plans without the rules, and has `store` mend the result. If a trial
/// needs little mending, the rules hardly bind, and most of the budget goes the same way. It gives the best
/// mended solution that beats `solution`.
[[nodiscard]] std::optional<Solution> plan_relaxed(const Instance& instance, const Solution& solution,
                                                   Store& store, const Budget& budget,
                                                   Scoreboard& scoreboard);

}  // namespace haulplan::search
