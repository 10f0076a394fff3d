#include "evaluate/route_mending.hpp"

#include <algorithm>

#include "model/quantity.hpp"
#include "model/rules.hpp"

namespace haulplan {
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

std::size_t culprit(const Problem& problem, const Matrices& matrices, const std::vector<Visit>& visits,
                    const Violation& violation) {
    if (violation.call == 0 || violation.call > visits.size()) return visits.size() - 1;
    const std::size_t index = violation.call - 1;
    if (violation.kind != Violation::Kind::no_road || index == 0 || index + 1 == visits.size()) return index;
    const Transfers transfers(problem);
    const auto hub = [&](Visit visit) -> const std::string& { return hub_of(problem, transfers, visit); };
    return matrices.distances->between(hub(visits[index - 1]), hub(visits[index + 1])) == unreachable
               ? index - 1
               : index;
}

std::size_t drop_shipment_at(Itinerary& itinerary, std::size_t index) {
    const std::size_t shipment = itinerary.visits.at(index).shipment;
    erase_visits(itinerary, shipment);
    return shipment;
}

}  // namespace

std::size_t drop_culprit(const Problem& problem, const Matrices& matrices, Itinerary& itinerary,
                         const Violation& violation) {
    const Matrices& own = matrices_of(problem.trucks[itinerary.truck], matrices);
    return drop_shipment_at(itinerary, culprit(problem, own, itinerary.visits, violation));
}

std::optional<double> mend_route(const Problem& problem, const Matrices& matrices, RouteEvaluator& evaluator,
                                 Itinerary& itinerary) {
    std::vector<Visit>& visits = itinerary.visits;
    const Truck& truck = problem.trucks[itinerary.truck];
    const std::size_t stops = visits.size();
    if (truck.count == 0) visits.clear();
    std::erase_if(visits, [&](Visit visit) { return !keeps_pin(truck, problem.shipments[visit.shipment]); });
    while (!visits.empty() || (itinerary.day == 0 && must_drive(problem, truck))) {
        if (const auto pickup = overload(problem, itinerary)) {
            drop_shipment_at(itinerary, *pickup);
        } else if (const auto evaluation = evaluator.evaluate(itinerary)) {
            return visits.size() == stops ? std::optional(evaluation->cost) : std::nullopt;
        } else if (visits.empty()) {
            return std::nullopt;
        } else {
            drop_culprit(problem, matrices, itinerary, evaluator.violation());
        }
    }
    return stops == 0 ? std::optional(0.0) : std::nullopt;
}

}  // namespace haulplan
