#pragma once

#include "fleet/crew.hpp"

namespace haulplan::fleet {

/// Cools the crew's best plan from hot or, if it is `warm`, from a heat that keeps its outline. Threads work
/// on parts of a large plan, and on copies of a small one.
void anneal(Crew& crew, const Stint& stint, bool warm);

}  // namespace haulplan::fleet
