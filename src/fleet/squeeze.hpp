#pragma once

#include "fleet/crew.hpp"

namespace haulplan::fleet {

/// Looks for room in the crew's best plan: for the required shipments that are left out and then, where
/// trucks come first, for those of one tour after another. The threads race, and all go on from the winner's
/// plan. The more shipments stay out, the sooner it gives up.
void squeeze(Crew& crew, const Stint& stint);

}  // namespace haulplan::fleet
