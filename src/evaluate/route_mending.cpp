#include "evaluate/route_mending.hpp"

#include <algorithm>

#include "evaluate/loads.hpp"
#include "model/rules.hpp"

namespace haulplan {
namespace {

/// The first visit for whose goods there is no room.
std::optional<std::size_t> overload(const Problem& problem, const Itinerary& itinerary) {
    const std::optional<std::size_t> leg = LegLoads(problem, itinerary).first_overloaded();
    if (!leg || itinerary.visits.empty()) return std::nullopt;
    if (*leg > 0) return *leg - 1;
    const auto job = std::ranges::find_if(
        itinerary.visits, [&](Visit visit) { return is_job(problem.shipments[visit.shipment]); });
    return job == itinerary.visits.end() ? 0 : job - itinerary.visits.begin();
}

/// Goods on board have no other truck, so the nearest other work that holds them up goes in their place.
std::size_t scapegoat(const Problem& problem, const std::vector<Visit>& visits, std::size_t culprit) {
    for (std::size_t index = culprit + 1; index-- > 0;) {
        if (!problem.shipments[visits[index].shipment].on_board) return index;
    }
    return culprit;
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
    const std::size_t index = culprit(problem, own, itinerary.visits, violation);
    return drop_shipment_at(itinerary, violation.kind == Violation::Kind::no_road
                                           ? index
                                           : scapegoat(problem, itinerary.visits, index));
}

std::optional<double> mend_route(const Problem& problem, const Matrices& matrices, RouteEvaluator& evaluator,
                                 Itinerary& itinerary) {
    std::vector<Visit>& visits = itinerary.visits;
    const Truck& truck = problem.trucks[itinerary.truck];
    const std::size_t stops = visits.size();
    if (truck.count == 0) visits.clear();
    const Truck& today = evaluator.roster().at(itinerary.truck, itinerary.day).truck;
    for (const Visit visit : std::vector(visits)) {
        const Shipment& shipment = problem.shipments[visit.shipment];
        if (!keeps_pin(truck, shipment) || !has_skills_for(today, shipment))
            erase_visits(itinerary, visit.shipment);
    }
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
