#pragma once

#include <cstddef>
#include <vector>

#include "haulplan/matrix.hpp"
#include "haulplan/plan.hpp"
#include "haulplan/problem.hpp"

namespace haulplan {

/// The indices of the shipments that some truck can carry and reach. No plan can serve the others.
[[nodiscard]] std::vector<std::size_t> servable_shipments(const Problem& problem, const HubMatrix& distances);

/// Why a plan leaves this shipment out.
[[nodiscard]] Unserved explain_unserved(const Problem& problem, const HubMatrix& distances,
                                        const Shipment& shipment);

}  // namespace haulplan
