#pragma once

#include <cstdint>

#include "fleet/crew.hpp"

namespace haulplan::fleet {

struct HeadStart {
    std::uint64_t steps = 0;
    /// Whether the crew's best plan is now one of these.
    bool taken = false;
};

/// A step here costs as much as its tours are long, and one of the plain search does not. Where the crew's
/// tours are very long and windows are few, this lets the plain search plan as if there were no fleet rules,
/// mends the result, and offers it to the crew. A short trial decides whether that is worth most of the
/// budget.
[[nodiscard]] HeadStart take_head_start(Crew& crew);

}  // namespace haulplan::fleet
