#include "reroute/mending.hpp"

#include <fmt/format.h>

#include "model/appraiser.hpp"
#include "model/hitch_text.hpp"
#include "model/quantity.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"

namespace haulplan::rerouting {
namespace {

/// The first pickup for which there is no room.
std::optional<std::size_t> overload(const Problem& problem, const Itinerary& itinerary) {
    const Truck& truck = problem.trucks[itinerary.truck];
    Amounts load(truck.capacity.size());
    const auto add = [&](const Shipment& shipment, double sign) {
        for (std::size_t dimension = 0; dimension < load.size(); ++dimension)
            load[dimension] += sign * shipment.load[dimension];
    };
    for (std::size_t index = 0; itinerary.laden && index < problem.shipments.size(); ++index) {
        if (problem.shipments[index].on_board == truck.id) add(problem.shipments[index], 1);
    }
    for (std::size_t index = 0; index < itinerary.visits.size(); ++index) {
        const Visit visit = itinerary.visits[index];
        add(problem.shipments[visit.shipment], visit.pickup ? 1 : -1);
        if (visit.pickup && !std::ranges::equal(load, truck.capacity, within_capacity)) return index;
    }
    return std::nullopt;
}

/// The visit at which the hitch shows; or the one before it, if no road leads on from there.
std::size_t culprit(const Problem& problem, const Matrices& matrices, const std::vector<Visit>& visits,
                    const Hitch& hitch) {
    if (hitch.call == 0 || hitch.call > visits.size()) return visits.size() - 1;
    const std::size_t index = hitch.call - 1;
    if (hitch.kind != Hitch::Kind::no_road || index == 0 || index + 1 == visits.size()) return index;
    const auto hub = [&](Visit visit) -> const std::string& {
        return visit.pickup ? problem.shipments[visit.shipment].from : problem.shipments[visit.shipment].to;
    };
    return matrices.distances->between(hub(visits[index - 1]), hub(visits[index + 1])) == unreachable
               ? index - 1
               : index;
}

/// Returns the route's cost, if it needed no mending.
std::optional<double> mend_route(const Problem& problem, const Matrices& matrices, Appraiser& appraiser,
                                 Itinerary& itinerary) {
    std::vector<Visit>& visits = itinerary.visits;
    const Truck& truck = problem.trucks[itinerary.truck];
    const std::size_t stops = visits.size();
    if (truck.count == 0) visits.clear();
    while (!visits.empty() || must_drive(problem, truck)) {
        std::optional<std::size_t> fault = overload(problem, itinerary);
        if (!fault) {
            if (const auto appraisal = appraiser.appraise(itinerary.truck, visits))
                return visits.size() == stops ? std::optional(appraisal->cost) : std::nullopt;
            fault = culprit(problem, matrices, visits, appraiser.hitch());
        }
        const std::size_t shipment = visits.at(*fault).shipment;
        std::erase_if(visits, [&](Visit visit) { return visit.shipment == shipment; });
    }
    return stops == 0 ? std::optional(0.0) : std::nullopt;
}

}  // namespace

Plan mend(Remainder& rest, const Matrices& matrices) {
    Problem& problem = rest.problem;
    Appraiser appraiser(problem, matrices);
    for (std::size_t index = 0; index < problem.trucks.size(); ++index) {
        Truck& truck = problem.trucks[index];
        if (!must_drive(problem, truck) || appraiser.appraise(index, {})) continue;
        truck.under_way = false;
        rest.repair.changes.push_back(
            {"note", fmt::format("{} cannot get straight to its end: {}", unit_label(truck, 1),
                                 describe(problem, {index, {}}, appraiser.hitch()).message)});
    }

    Plan mended;
    double cost = 0;
    std::vector<bool> planned(problem.shipments.size());
    std::vector<Itinerary> itineraries = itineraries_of(problem, rest.kept, true);
    for (std::size_t index = 0; index < itineraries.size(); ++index) {
        cost += mend_route(problem, matrices, appraiser, itineraries[index]).value_or(unlimited);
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
