#include "reroute/mending.hpp"

#include <fmt/format.h>

#include "evaluate/plan_builder.hpp"
#include "evaluate/route_evaluator.hpp"
#include "evaluate/route_mending.hpp"
#include "evaluate/synchroniser.hpp"
#include "evaluate/violation_text.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "text/clock_text.hpp"

namespace haulplan::rerouting {

namespace {

/// A margin is there to be used up. It shrinks until it stands in the way of no old route.
void spend_margin(Remainder& rest, const Matrices& matrices) {
    Problem& problem = rest.problem;
    std::vector<Itinerary> squeezed = itineraries_of(problem, rest.kept, true);
    const auto drop_those = [&](double margin, bool drivable) {
        RouteEvaluator evaluator(problem, matrices, Effort::quick, margin);
        std::erase_if(squeezed,
                      [&](const Itinerary& own) { return evaluator.evaluate(own).has_value() == drivable; });
    };
    drop_those(problem.margin, true);
    drop_those(0, false);
    if (squeezed.empty()) return;
    constexpr int steps = 20;
    for (int step = steps - 1; !squeezed.empty(); --step) {
        const double margin = problem.margin * step / steps;
        drop_those(margin, true);
        if (squeezed.empty()) problem.margin = margin;
    }
    rest.repair.changes.push_back(
        {"note", fmt::format("the margin is now {}, since the old routes have no more in hand",
                             duration_text(problem.clock, problem.margin))});
}

}  // namespace

Plan mend(Remainder& rest, const Matrices& matrices) {
    Problem& problem = rest.problem;
    if (problem.margin > 0) spend_margin(rest, matrices);
    RouteEvaluator evaluator(problem, matrices);
    for (std::size_t index = 0; index < problem.trucks.size(); ++index) {
        Truck& truck = problem.trucks[index];
        if (!must_drive(problem, truck) || evaluator.evaluate({index, {}})) continue;
        at_present(truck).under_way = false;
        rest.repair.changes.push_back(
            {"note", fmt::format("{} cannot get straight to its end: {}", unit_label(truck, 1),
                                 describe(problem, {index, {}}, evaluator.violation()).message)});
        evaluator.refresh(index);
    }

    Plan mended;
    double cost = 0;
    std::vector<bool> planned(problem.shipments.size());
    std::vector<Itinerary> itineraries = itineraries_of(problem, rest.kept, true);
    if (has_transfers(itineraries) && !mend_relays(problem, matrices, evaluator, itineraries))
        cost = unlimited;
    for (std::size_t index = 0; index < itineraries.size(); ++index) {
        cost += mend_route(problem, matrices, evaluator, itineraries[index]).value_or(unlimited);
        Route route{.truck = rest.kept.routes[index].truck,
                    .unit = rest.kept.routes[index].unit,
                    .day = rest.kept.routes[index].day};
        for (const Visit visit : itineraries[index].visits) {
            const Shipment& shipment = problem.shipments[visit.shipment];
            route.stops.push_back(
                {action_of(problem, visit), shipment.id, hub_of(problem, evaluator.transfers(), visit)});
            planned[visit.shipment] = true;
        }
        if (!route.stops.empty()) mended.routes.push_back(std::move(route));
    }
    if (cost != unlimited) {
        std::erase_if(itineraries, [](const Itinerary& own) { return own.visits.empty(); });
        cost = plan_of(problem, matrices, itineraries).cost;
    }
    for (std::size_t index = 0; index < planned.size(); ++index)
        cost += planned[index] ? 0 : problem.shipments[index].penalty.value_or(0);
    if (cost != unlimited) rest.repair.cost_unchanged = cost;
    return mended;
}

}  // namespace haulplan::rerouting
