#include "evaluate/scheduler.hpp"

#include <memory>

#include "evaluate/plan_builder.hpp"
#include "evaluate/violation_text.hpp"

namespace haulplan {

Scheduler scheduler_for(const Problem& problem, const Matrices& matrices) {
    // Most plans state their times, and never need it.
    std::shared_ptr<RouteEvaluator> evaluator;
    return [&problem, &matrices, evaluator](const Itinerary& itinerary) mutable -> Schedule {
        if (!evaluator) {
            evaluator = std::make_shared<RouteEvaluator>(problem, matrices, Effort::thorough, 0.0);
            // The checker names their faults itself.
            evaluator->waive_loading_rules();
        }
        if (std::optional<Route> route = route_of(problem, *evaluator, itinerary, true))
            return *std::move(route);
        return describe(problem, itinerary, evaluator->violation(), 0.0).message;
    };
}

}  // namespace haulplan
