#include "planner/retiming.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "check/checker.hpp"
#include "evaluate/leniency.hpp"
#include "evaluate/plan_builder.hpp"
#include "evaluate/route_mending.hpp"
#include "evaluate/scheduler.hpp"
#include "evaluate/synchroniser.hpp"
#include "evaluate/violation_text.hpp"
#include "haulplan/error.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

class Retimer {
public:
    Retimer(const Problem& problem, const Matrices& matrices, const Plan& old)
        : problem_(problem),
          matrices_(matrices),
          old_(old),
          evaluator_(problem, matrices, Effort::thorough, 0.0),
          accounted_(problem.shipments.size()),
          plan_{.method = old.method, .dimensions = problem.dimensions, .repair = old.repair} {}

    Plan run() && {
        std::vector<Itinerary> itineraries = itineraries_of(problem_, old_, true);
        if (has_transfers(old_)) keep_in_step(itineraries);
        for (std::size_t index = 0; index < itineraries.size(); ++index)
            add_route(old_.routes[index], itineraries[index]);
        account_for_the_rest();
        add_up_routes(problem_, plan_);
        plan_.cost += plan_.penalty;
        const std::string before = std::isnan(old_.cost) ? "" : fmt::format(" in place of {:.2f}", old_.cost);
        plan_.warnings.insert(plan_.warnings.begin(),
                              fmt::format("the plan does not agree with the map as it is read now, or was "
                                          "edited, so its stops are kept "
                                          "and retimed; it costs {:.2f}{}",
                                          plan_.cost, before));
        return std::move(plan_);
    }

private:
    void leave_unserved(std::size_t index, std::string code, std::string message) {
        const Shipment& shipment = problem_.shipments[index];
        accounted_[index] = true;
        plan_.unserved.push_back({shipment.id, std::move(code), std::move(message)});
        plan_.penalty += shipment.penalty.value_or(0);
        if (!shipment.penalty) plan_.status = Status::partial;
    }

    /// A route that is late cannot hand over in time, so routes with transfers lose shipments instead.
    void keep_in_step(std::vector<Itinerary>& itineraries) {
        std::vector<Itinerary*> sources;
        std::vector<Itinerary> coupled;
        for (Itinerary& itinerary : itineraries) {
            if (has_transfers({&itinerary, 1})) coupled.push_back(*sources.emplace_back(&itinerary));
        }
        mend_relays(problem_, matrices_, evaluator_, coupled);
        for (std::size_t route = 0; route < coupled.size(); ++route) {
            const Itinerary old = std::exchange(*sources[route], coupled[route]);
            for (const Visit visit : old.visits) {
                if (accounted_[visit.shipment] || std::ranges::count(coupled[route].visits, visit) > 0)
                    continue;
                const std::string cause = "its trucks can no longer keep to their transfers";
                leave_unserved(visit.shipment, reason::did_not_fit, cause);
                plan_.warnings.push_back(fmt::format("shipment {} is taken off: {}",
                                                     quote(problem_.shipments[visit.shipment].id), cause));
            }
        }
    }

    void drop_unreachable(const std::string& label, Itinerary& itinerary) {
        while (!itinerary.visits.empty() && !evaluator_.evaluate(itinerary) &&
               evaluator_.violation().kind == Violation::Kind::no_road) {
            const std::string cause = describe(problem_, itinerary, evaluator_.violation()).message;
            const std::size_t dropped = drop_culprit(problem_, matrices_, itinerary, evaluator_.violation());
            leave_unserved(dropped, reason::unreachable, cause);
            plan_.warnings.push_back(fmt::format("shipment {} is taken off {}: {}",
                                                 quote(problem_.shipments[dropped].id), label, cause));
        }
    }

    void add_route(const Route& stated, Itinerary itinerary) {
        const std::string label = printable(unit_label(problem_, stated));
        drop_unreachable(label, itinerary);
        const Truck& truck = problem_.trucks[itinerary.truck];
        if (itinerary.visits.empty() && (itinerary.day > 0 || !must_drive(problem_, truck))) return;
        std::optional<Route> route = route_of(problem_, evaluator_, itinerary, true);
        if (!route) {
            const std::string cause = describe(problem_, itinerary, evaluator_.violation(), 0.0).message;
            if (!leniency_) leniency_.emplace(problem_, matrices_);
            route = leniency_->route(itinerary);
            if (!route) throw InputError(fmt::format("the route of {} cannot be driven: {}", label, cause));
            plan_.warnings.push_back(
                fmt::format("the route of {} no longer keeps its rules: {}", label, cause));
        }
        for (const Visit visit : itinerary.visits) accounted_[visit.shipment] = true;
        route->unit = stated.unit;
        route->day = stated.day;
        plan_.routes.push_back(*std::move(route));
    }

    /// The old reasons may have gone with the old roads.
    void account_for_the_rest() {
        std::unordered_map<std::string_view, const Unserved*> listed;
        for (const Unserved& entry : old_.unserved) listed.emplace(entry.shipment, &entry);
        for (std::size_t index = 0; index < accounted_.size(); ++index) {
            if (accounted_[index]) continue;
            const auto entry = listed.find(problem_.shipments[index].id);
            if (entry == listed.end()) {
                leave_unserved(index, reason::did_not_fit, "the plan does not mention it");
            } else if (entry->second->reason == reason::unreachable) {
                leave_unserved(index, reason::did_not_fit,
                               "when the plan was made, " + entry->second->message);
            } else {
                leave_unserved(index, entry->second->reason, entry->second->message);
            }
        }
    }

    const Problem& problem_;
    const Matrices& matrices_;
    const Plan& old_;
    RouteEvaluator evaluator_;
    std::optional<Leniency> leniency_;
    std::vector<bool> accounted_;
    Plan plan_;
};

}  // namespace

std::optional<Plan> retimed(const Problem& problem, const Matrices& matrices, const Plan& plan) {
    if (!problem.network || !problem.network->is_map() ||
        !is_out_of_date(problem, matrices, scheduler_for(problem, matrices, plan), plan))
        return std::nullopt;
    return Retimer(problem, matrices, plan).run();
}

}  // namespace haulplan
