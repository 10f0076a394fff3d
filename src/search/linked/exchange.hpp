#pragma once

#include "search/linked/routes.hpp"

// Exchanges between cuts: nodes that a truck leaves empty. The stops that change trucks must fit their new
// one.

namespace haulplan::search::linked {

/// Two routes trade what follows their cuts.
void swap_tails(Routes& routes, int cut, int other_cut);

/// Two routes trade what leads up to their cuts.
void swap_heads(Routes& routes, int cut, int other_cut);

/// `Routes::move_run`. Within one route that swaps two adjacent runs, so this moves whichever is shorter.
void move_shorter_run(Routes& routes, int before, int last, int after);

}  // namespace haulplan::search::linked
