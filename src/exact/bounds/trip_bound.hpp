#pragma once

#include "exact/core/allowance.hpp"
#include "exact/core/incumbent.hpp"

namespace haulplan::exact {

/// Where most orders leave from one yard, or are jobs: prices for them at which no trip gains anything, found
/// by dual ascent over q-routes (Baldacci, Christofides and Mingozzi, 2008). A trip pays rent by the time
/// that it takes. Windows are left out. False if the problem is of another sort, or the allowance is too
/// short. `site_prices` gets the prices of the doors, and `unlimited` for other sites.
bool climb_trips(const Model& model, Incumbent& incumbent, Allowance allowance,
                 std::vector<double>& site_prices);

}  // namespace haulplan::exact
