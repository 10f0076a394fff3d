#include "reroute/promises.hpp"

#include <cmath>

#include "evaluate/plan_builder.hpp"
#include "evaluate/relays.hpp"
#include "model/features.hpp"

namespace haulplan::rerouting {

Promises::Promises(const Remainder& rest, const Events& events)
    : problem_(rest.problem),
      price_(events.cost_per_changed_time),
      keeps_(events.keep == Keep::routes),
      is_steady_(is_steady(events) || !rest.frozen.empty()) {
    if (!has_times(problem_)) return;
    const std::vector<Itinerary> old = itineraries_of(problem_, rest.kept, true);
    for (std::size_t route = 0; route < old.size(); ++route) {
        for (std::size_t index = 0; index < old[route].visits.size(); ++index) {
            const auto [shipment, pickup, hub] = old[route].visits[index];
            times_[{shipment, pickup, hub}] = rest.kept.routes[route].stops[index].times.value().start;
        }
    }
}

std::optional<double> Promises::time_of(Visit visit) const {
    const auto known = times_.find({visit.shipment, visit.pickup, visit.hub});
    return known == times_.end() ? std::nullopt : std::optional(known->second);
}

std::optional<Promises::Settled> Promises::attempt(RouteEvaluator& evaluator, Itinerary route,
                                                   Way way) const {
    route.bounds.resize(route.visits.size());
    for (std::size_t index = 0; index < route.visits.size(); ++index) {
        const std::optional<double> time = time_of(route.visits[index]);
        Window& bounds = route.bounds[index];
        if (time && (index < way.exact || way.no_earlier)) bounds.from = std::max(bounds.from, *time);
        if (time && (index < way.exact || way.no_later)) bounds.to = std::min(bounds.to, *time + way.slack);
        if (bounds.from > bounds.to) return std::nullopt;
    }
    const auto evaluation = evaluator.evaluate(route);
    if (!evaluation) return std::nullopt;
    double drift = 0;
    for (const Times::Event& event : evaluator.times(true).events) {
        if (event.is_pause || event.call == 0 || event.call > route.visits.size()) continue;
        const double change =
            std::abs(event.start - time_of(route.visits[event.call - 1]).value_or(event.start));
        drift += change > 2 * time_slack ? change : 0;
    }
    return Settled{std::move(route), evaluation->cost + price_ * drift, drift};
}

std::optional<Promises::Settled> Promises::settle(RouteEvaluator& evaluator, const Itinerary& route) const {
    std::optional<Settled> best = attempt(evaluator, route, {});
    if (!best || best->drift == 0) return best;
    const auto old = static_cast<std::size_t>(
        std::ranges::find_if(route.visits, [&](Visit visit) { return !time_of(visit); }) -
        route.visits.begin());
    for (const Way way : {Way{route.visits.size()},
                          {.exact = route.visits.size(), .slack = time_slack},
                          {old, true},
                          {old},
                          {0, true},
                          {0, false, true}}) {
        std::optional<Settled> other = attempt(evaluator, route, way);
        if (!other) continue;
        if (keeps_ && other->drift == 0 && old == route.visits.size()) return other;
        const double rise = other->cost - best->cost;
        if (std::abs(rise) <= 1e-9 * best->cost ? other->drift < best->drift : rise < 0)
            best = std::move(other);
    }
    return best;
}

std::vector<std::optional<Promises::Settled>> Promises::settle_all(
    RouteEvaluator& evaluator, const std::vector<Itinerary>& routes) const {
    std::vector<std::optional<Settled>> settled;
    bool in_step = is_steady_;
    for (Itinerary route : routes) {
        const bool is_coupled = has_transfers({&route, 1});
        route.bounds.clear();
        settled.push_back(is_coupled ? attempt(evaluator, route, {route.visits.size()})
                                     : settle(evaluator, route));
        const auto is_promised = [&](Visit visit) { return time_of(visit).has_value(); };
        in_step =
            in_step && (!is_coupled || (settled.back() && std::ranges::all_of(route.visits, is_promised)));
    }
    for (std::size_t index = 0; index < routes.size() && !in_step; ++index) {
        if (has_transfers({&routes[index], 1})) settled[index].reset();
    }
    return settled;
}

void Promises::hold_times(const Matrices& matrices, Plan& plan) const {
    if (times_.empty()) return;
    RouteEvaluator evaluator(problem_, matrices);
    const std::vector<std::optional<Settled>> settled =
        settle_all(evaluator, itineraries_of(problem_, plan, true));
    bool any = false;
    for (std::size_t index = 0; index < settled.size(); ++index) {
        Route& own = plan.routes[index];
        std::optional<Route> route =
            settled[index] ? route_of(problem_, evaluator, settled[index].value().route, true) : std::nullopt;
        if (!route) continue;
        const bool costs_the_same = std::abs(route->cost - own.cost) <= 1e-9 * own.cost &&
                                    (problem_.cost_per_longest_route == 0 || route->duration == own.duration);
        if (!is_steady_ && !costs_the_same) continue;
        route->unit = own.unit;
        own = *std::move(route);
        any = true;
    }
    if (!any || !is_steady_) return;
    add_up_routes(problem_, plan);
    plan.cost += plan.penalty;
}

}  // namespace haulplan::rerouting
