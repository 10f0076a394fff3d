#pragma once

#include <optional>

#include "evaluate/route_evaluator.hpp"

namespace haulplan {

/// Takes the shipment off the route at whose stop the violation shows; or the one before it, if no road leads
/// on from there. Goods on board are spared while other work comes before them. Returns that shipment. The
/// route must have a visit.
std::size_t drop_culprit(const Problem& problem, const Matrices& matrices, Itinerary& itinerary,
                         const Violation& violation);

/// Takes shipments off the route until it can be driven. Returns its cost, if it needed no mending.
std::optional<double> mend_route(const Problem& problem, const Matrices& matrices, RouteEvaluator& evaluator,
                                 Itinerary& itinerary);

}  // namespace haulplan
