#pragma once

#include <vector>

#include "exact/core/allowance.hpp"
#include "exact/core/model.hpp"

namespace haulplan::exact {

/// A site's part of its route's legs, in the units of some matrices.
struct LegShare {
    double distance = 0;
    double time = 0;
    double price = 0;
};

/// By site, for the kinds that use these matrices: the least that half of the leg to it and half of the leg
/// from it come to. The two lead to different sites. A route's first and last legs count whole. All are 0 if
/// the allowance is too short.
[[nodiscard]] std::vector<LegShare> least_leg_shares(const Model& model, const Matrices& matrices,
                                                     Allowance allowance);

}  // namespace haulplan::exact
