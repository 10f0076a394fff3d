#include "planner/retiming.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "check/checker.hpp"
#include "evaluate/plan_builder.hpp"
#include "evaluate/route_mending.hpp"
#include "evaluate/scheduler.hpp"
#include "evaluate/synchroniser.hpp"
#include "evaluate/violation_text.hpp"
#include "haulplan/error.hpp"
#include "model/opening_hours.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

/// The problem of one route alone, in which every deadline is later by the same grace.
class LateRoute {
public:
    LateRoute(const Problem& problem, const Matrices& matrices, const Itinerary& itinerary)
        : matrices_(matrices),
          alone_{.depot = problem.depot,
                 .cost_per_distance = problem.cost_per_distance,
                 .trucks = {on_day(problem, problem.trucks[itinerary.truck], itinerary.day)},
                 .change_penalty = problem.change_penalty,
                 .traffic = problem.traffic},
          itinerary_{0, itinerary.visits, itinerary.laden} {
        const OpeningHours hours(problem);
        for (std::size_t index = 0; index < problem.shipments.size(); ++index) {
            const Shipment& shipment = problem.shipments[index];
            if (shipment.on_board != alone_.trucks[0].id &&
                std::ranges::count(itinerary.visits, index, &Visit::shipment) == 0)
                continue;
            for (std::size_t visit = 0; visit < itinerary.visits.size(); ++visit) {
                if (itinerary.visits[visit].shipment == index)
                    itinerary_.visits[visit].shipment = alone_.shipments.size();
            }
            alone_.shipments.push_back(shipment);
            for (const std::string& hub : {shipment.from, shipment.to})
                alone_.hubs.push_back({.id = hub, .window = hours.at(hub)});
        }
        alone_.trucks[0].max_distance = unlimited;
    }

    /// With the least grace that will do, to about a second.
    [[nodiscard]] std::optional<Route> least_late(double second) const {
        constexpr double year = 365 * 86400.0;
        double too_little = 0;
        double enough = second;
        while (!with_grace(enough)) {
            if (enough > year * second) return std::nullopt;
            too_little = enough;
            enough *= 2;
        }
        while (enough - too_little > second) {
            const double middle = std::midpoint(too_little, enough);
            (with_grace(middle) ? enough : too_little) = middle;
        }
        return with_grace(enough);
    }

private:
    [[nodiscard]] std::optional<Route> with_grace(double grace) const {
        const auto extend = [&](Windows& windows) {
            for (Window& window : windows) window.to += grace;
        };
        Problem lenient = alone_;
        for (Hub& hub : lenient.hubs) extend(hub.window);
        for (Shipment& shipment : lenient.shipments) {
            extend(shipment.pickup_windows);
            extend(shipment.delivery_windows);
            shipment.max_ride_time += grace;
        }
        Truck& truck = lenient.trucks[0];
        for (Break& rest : truck.breaks) extend(rest.windows);
        for (double* limit : {&truck.shift.to, &truck.max_duration, &truck.max_driving_time}) *limit += grace;
        RouteEvaluator evaluator(lenient, matrices_);
        return route_of(lenient, evaluator, itinerary_, true);
    }

    const Matrices& matrices_;
    Problem alone_;
    Itinerary itinerary_;
};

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
        plan_.warnings.insert(
            plan_.warnings.begin(),
            fmt::format("the plan does not agree with the map as it is read now, so its stops are kept "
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
            route =
                LateRoute(problem_, matrices_, itinerary).least_late(1 / problem_.clock.unit.value_or(60));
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
