#pragma once

#include <functional>
#include <optional>

#include "evaluate/route_evaluator.hpp"
#include "evaluate/violation_text.hpp"

namespace haulplan::editing {

/// Finds a shipment's cheapest place in a route, whose other stops keep their order.
///
/// Every pair of positions gets a quick test of room and windows, and a lower bound on its price. The
/// evaluator then tries them from the lowest bound up, until no bound is below the best price. Both the test
/// and the bound take it that a detour never saves time.
class Placer {
public:
    /// A route's cost, or nothing if it cannot be driven. It is no less than the evaluator's.
    using Pricer = std::function<std::optional<double>(const Itinerary&)>;

    struct Request {
        std::size_t shipment = 0;
        /// So many visits stay in front of it.
        std::size_t fixed = 0;
        /// Only a route that costs less than this is of use.
        double below = unlimited;
    };

    struct Found {
        Itinerary route;
        double cost = 0;
    };

    /// All must outlive it.
    Placer(const Problem& problem, const Matrices& matrices, RouteEvaluator& evaluator)
        : problem_(problem), matrices_(matrices), evaluator_(evaluator) {}

    /// The route must not have the shipment.
    [[nodiscard]] std::optional<Found> cheapest(const Itinerary& route, const Request& request,
                                                const Pricer& pricer);
    /// For a shipment that has no place in the route: the rule that stands in the way of the shortest detour.
    [[nodiscard]] ViolationText obstacle(const Itinerary& route, std::size_t shipment);

private:
    [[nodiscard]] std::optional<ViolationText> unsuited(const Itinerary& route,
                                                        const Shipment& shipment) const;

    const Problem& problem_;
    const Matrices& matrices_;
    RouteEvaluator& evaluator_;
};

}  // namespace haulplan::editing
