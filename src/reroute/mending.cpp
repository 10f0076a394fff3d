#include "reroute/mending.hpp"

#include <fmt/format.h>

#include "evaluate/route_evaluator.hpp"
#include "evaluate/route_mending.hpp"
#include "evaluate/violation_text.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"

namespace haulplan::rerouting {

Plan mend(Remainder& rest, const Matrices& matrices) {
    Problem& problem = rest.problem;
    RouteEvaluator evaluator(problem, matrices);
    for (std::size_t index = 0; index < problem.trucks.size(); ++index) {
        Truck& truck = problem.trucks[index];
        if (!must_drive(problem, truck) || evaluator.evaluate(index, {})) continue;
        truck.under_way = false;
        rest.repair.changes.push_back(
            {"note", fmt::format("{} cannot get straight to its end: {}", unit_label(truck, 1),
                                 describe(problem, {index, {}}, evaluator.violation()).message)});
    }

    Plan mended;
    double cost = 0;
    std::vector<bool> planned(problem.shipments.size());
    std::vector<Itinerary> itineraries = itineraries_of(problem, rest.kept, true);
    for (std::size_t index = 0; index < itineraries.size(); ++index) {
        cost += mend_route(problem, matrices, evaluator, itineraries[index]).value_or(unlimited);
        Route route{.truck = rest.kept.routes[index].truck, .unit = rest.kept.routes[index].unit};
        for (const Visit visit : itineraries[index].visits) {
            const Shipment& shipment = problem.shipments[visit.shipment];
            route.stops.push_back({action_of(shipment, visit.pickup), shipment.id});
            planned[visit.shipment] = true;
        }
        if (!route.stops.empty()) mended.routes.push_back(std::move(route));
    }
    for (std::size_t index = 0; index < planned.size(); ++index)
        cost += planned[index] ? 0 : problem.shipments[index].penalty.value_or(0);
    if (cost != unlimited) rest.repair.cost_unchanged = cost;
    return mended;
}

}  // namespace haulplan::rerouting
