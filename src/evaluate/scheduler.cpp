#include "evaluate/scheduler.hpp"

#include <algorithm>
#include <memory>

#include "evaluate/plan_builder.hpp"
#include "evaluate/synchroniser.hpp"
#include "evaluate/violation_text.hpp"

namespace haulplan {

namespace {

class PlanScheduler {
public:
    PlanScheduler(const Problem& problem, const Matrices& matrices, const Plan& plan)
        : problem_(problem), plan_(plan), evaluator_(problem, matrices, Effort::thorough, 0.0) {
        // The checker names their faults itself.
        evaluator_.waive_loading_rules();
    }

    Schedule schedule(Itinerary itinerary) {
        if (has_transfers({&itinerary, 1}) && evaluator_.evaluate(itinerary)) {
            if (!relays_) {
                relays_ = itineraries_of(problem_, plan_);
                in_step_ = synchronise(problem_, evaluator_, *relays_);
            }
            if (!in_step_)
                return "no times were found at which its goods can change trucks, and all routes keep their "
                       "rules";
            itinerary.bounds = std::ranges::find(*relays_, itinerary.visits, &Itinerary::visits)->bounds;
        }
        if (std::optional<Route> route = route_of(problem_, evaluator_, itinerary, true))
            return *std::move(route);
        return describe(problem_, itinerary, evaluator_.violation(), 0.0).message;
    }

private:
    const Problem& problem_;
    const Plan& plan_;
    RouteEvaluator evaluator_;
    std::optional<std::vector<Itinerary>> relays_;
    bool in_step_ = false;
};

}  // namespace

Scheduler scheduler_for(const Problem& problem, const Matrices& matrices, const Plan& plan) {
    // Most plans state their times, and never need it.
    std::shared_ptr<PlanScheduler> scheduler;
    return [&problem, &matrices, &plan, scheduler](const Itinerary& itinerary) mutable {
        if (!scheduler) scheduler = std::make_shared<PlanScheduler>(problem, matrices, plan);
        return scheduler->schedule(itinerary);
    };
}

}  // namespace haulplan
