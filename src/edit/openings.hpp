#pragma once

#include <vector>

#include "evaluate/route_evaluator.hpp"

namespace haulplan::editing {

/// Where a shipment's stops might go in a route: on the legs after so many of its visits.
struct Opening {
    /// The route costs no less with it there.
    double least_cost = 0;
    /// The time that it adds to the driving.
    double detour = 0;
    std::size_t pickup = 0;
    std::size_t delivery = 0;
};

struct OpeningQuery {
    std::size_t shipment = 0;
    std::size_t first_leg = 0;
    std::size_t most = 1;
    /// Otherwise only room counts.
    bool in_time = true;
};

/// Those with the lowest bounds, the lowest first, of all that have room and may keep the windows.
[[nodiscard]] std::vector<Opening> openings(const Problem& problem, const Matrices& matrices,
                                            RouteEvaluator& evaluator, const Itinerary& route,
                                            const OpeningQuery& query);

}  // namespace haulplan::editing
