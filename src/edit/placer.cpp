#include "edit/placer.hpp"

#include <fmt/format.h>

#include "edit/openings.hpp"
#include "evaluate/loads.hpp"
#include "model/rules.hpp"
#include "text/wording.hpp"

namespace haulplan::editing {
namespace {

/// The evaluator tries places until it has gone through so many stops, and at least so many places.
constexpr std::size_t most_stops_tried = 12'000;
constexpr std::size_t fewest_places_tried = 24;

Itinerary with_shipment(const Problem& problem, Itinerary route, std::size_t shipment,
                        const Opening& opening) {
    const auto insert = [&](std::size_t leg, bool pickup) {
        const auto offset = static_cast<std::ptrdiff_t>(leg);
        route.visits.insert(route.visits.begin() + offset, {shipment, pickup});
        if (!route.bounds.empty()) route.bounds.insert(route.bounds.begin() + offset, Window{});
    };
    insert(opening.delivery, false);
    if (has_pickup(problem.shipments[shipment])) insert(opening.pickup, true);
    route.breaks.clear();
    return route;
}

}  // namespace

std::optional<ViolationText> Placer::unsuited(const Itinerary& route, const Shipment& shipment) const {
    const Truck& truck = problem_.trucks[route.truck];
    if (shipment.on_board && (shipment.on_board != truck.id || !route.laden))
        return ViolationText{reason::no_truck, "it is on board of another truck"};
    if (!keeps_pin(truck, shipment))
        return ViolationText{reason::no_truck, "it is pinned to " + quote(shipment.pinned_to.value())};
    for (const std::string& skill : shipment.skills) {
        if (std::ranges::count(evaluator_.roster().at(route.truck, route.day).truck.skills, skill) == 0)
            return ViolationText{reason::skills, "the truck lacks the skill " + quote(skill)};
    }
    return std::nullopt;
}

std::optional<Placer::Found> Placer::cheapest(const Itinerary& route, const Request& request,
                                              const Pricer& pricer) {
    if (unsuited(route, problem_.shipments[request.shipment])) return std::nullopt;
    const std::size_t most = std::max(fewest_places_tried, most_stops_tried / (route.visits.size() + 2));
    std::optional<Found> best;
    double below = request.below;
    for (const Opening& opening :
         openings(problem_, matrices_, evaluator_, route, {request.shipment, request.fixed, most})) {
        if (opening.least_cost >= below * (1 - 1e-12)) break;
        Itinerary trial = with_shipment(problem_, route, request.shipment, opening);
        const std::optional<double> cost = pricer(trial);
        if (!cost || *cost >= below || LegLoads(problem_, trial).first_overloaded()) continue;
        below = *cost;
        best = {std::move(trial), *cost};
    }
    return best;
}

ViolationText Placer::obstacle(const Itinerary& route, std::size_t shipment) {
    if (const auto text = unsuited(route, problem_.shipments[shipment])) return *text;
    const std::vector<Opening> roomy =
        openings(problem_, matrices_, evaluator_, route, {.shipment = shipment, .most = 1, .in_time = false});
    if (roomy.empty()) return {reason::too_heavy, "the truck has no room for it"};
    const Itinerary trial = with_shipment(problem_, route, shipment, roomy.front());
    if (evaluator_.evaluate(trial)) return {reason::did_not_fit, "no place was found for it"};
    ViolationText text = describe(problem_, trial, evaluator_.violation(), 0.0);
    if (!route.visits.empty())
        text.message = "no place keeps the rules; with the shortest detour, " + text.message;
    return text;
}

}  // namespace haulplan::editing
