#include "reroute/mending.hpp"

#include <fmt/format.h>

#include "evaluate/leniency.hpp"
#include "evaluate/plan_builder.hpp"
#include "evaluate/route_evaluator.hpp"
#include "evaluate/synchroniser.hpp"
#include "evaluate/violation_text.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "planner/salvage.hpp"
#include "planner/solve_on.hpp"
#include "reroute/graces.hpp"
#include "reroute/rescue.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan::rerouting {

namespace {

constexpr std::uint64_t relay_steps = 2000;

/// A margin is there to be used up. It shrinks until it stands in the way of no old route.
void spend_margin(Remainder& rest, const Matrices& matrices, std::vector<Itinerary> squeezed) {
    Problem& problem = rest.problem;
    if (problem.margin == 0) return;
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
    std::erase_if(rest.repair.changes, [](const Repair::Change& change) {
        return change.message.starts_with("the margin is now");
    });
    rest.repair.changes.push_back(
        {"note", fmt::format("the margin is now {}, since the old routes have no more in hand",
                             duration_text(problem.clock, problem.margin))});
}

/// A truck that changes goods with a frozen one cannot move either.
void freeze_partners(Remainder& rest, const std::vector<Itinerary>& old) {
    const std::vector<Relay> relays = relays_of(old);
    for (std::size_t next = 0; next < rest.frozen.size(); ++next) {
        for (const Relay& relay : relays) {
            for (const auto& [drop, collection] : relay.handovers) {
                const std::size_t giver = old[drop.route].truck;
                const std::size_t taker = old[collection.route].truck;
                const std::size_t other = giver == rest.frozen[next] ? taker : giver;
                if ((giver != rest.frozen[next] && taker != rest.frozen[next]) ||
                    std::ranges::count(rest.frozen, other) > 0)
                    continue;
                rest.frozen.push_back(other);
                const std::string label = unit_label(rest.problem.trucks[other], 1);
                rest.repair.changes.push_back(
                    {"note", label + " is frozen too, since it changes goods with a frozen truck", "",
                     label});
            }
        }
    }
}

/// Whether one of them needed it.
bool let_frozen_be_late(Remainder& rest, const Matrices& matrices, const std::vector<Itinerary>& old) {
    if (rest.frozen.empty()) return false;
    const Problem strict = rest.problem;
    RouteEvaluator evaluator(strict, matrices, Effort::thorough, 0.0);
    Leniency leniency(strict, matrices);
    bool any = false;
    for (const Itinerary& route : old) {
        if (route.visits.empty() || std::ranges::count(rest.frozen, route.truck) == 0 ||
            evaluator.evaluate(route))
            continue;
        any = true;
        if (const std::optional<Route> timed = leniency.route(route))
            grant_graces(rest, matrices, route, *timed);
    }
    return any;
}

bool holds(const std::vector<Itinerary>& routes, const Itinerary& old) {
    return old.visits.empty() || std::ranges::count(routes, old.visits, &Itinerary::visits) > 0;
}

void require_frozen_whole(const Remainder& rest, const Events& events, const Matrices& matrices,
                          const std::vector<Itinerary>& old, const std::vector<Itinerary>& routes) {
    for (const Itinerary& route : old) {
        const auto frozen =
            static_cast<std::size_t>(std::ranges::find(rest.frozen, route.truck) - rest.frozen.begin());
        if (frozen == rest.frozen.size() || holds(routes, route)) continue;
        RouteEvaluator evaluator(rest.problem, matrices);
        refuse(events, "frozen_trucks", frozen < events.frozen_trucks.size() ? frozen : 0,
               fmt::format("the route of {} cannot stay as it is: {}",
                           printable(unit_label(rest.problem.trucks[route.truck], 1)),
                           evaluator.evaluate(route)
                               ? "its goods, or its transfers, no longer suit it"
                               : describe(rest.problem, route, evaluator.violation()).message));
    }
}

/// Where an old route still leaves goods on board, the one that rescues them takes its place.
void put_in(const Remainder& rest, const Matrices& matrices, const std::vector<Itinerary>& rescues,
            std::vector<Itinerary>& routes) {
    for (const Itinerary& rescue : rescues) {
        const std::vector<bool> served = served_by(rest.problem, routes);
        if (std::ranges::all_of(rescue.visits, [&](Visit visit) { return served[visit.shipment]; })) continue;
        const auto own = std::ranges::find_if(
            routes, [&](const Itinerary& route) { return route.laden && route.truck == rescue.truck; });
        for (const Visit visit : own == routes.end() ? std::vector<Visit>() : std::vector(own->visits))
            remove_shipment(routes, visit.shipment);
        for (const Visit visit : rescue.visits) remove_shipment(routes, visit.shipment);
        routes.push_back(rescue);
        std::erase_if(routes, [](const Itinerary& route) { return route.visits.empty(); });
    }
    RouteEvaluator evaluator(rest.problem, matrices);
    mend_relays(rest.problem, matrices, evaluator, routes);
    std::erase_if(routes, [](const Itinerary& route) { return route.visits.empty(); });
}

/// A truck that is under way, and cannot get to its end, need not.
void excuse_stranded(Remainder& rest, const Matrices& matrices) {
    Problem& problem = rest.problem;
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
}

std::vector<Itinerary> old_routes(const Remainder& rest) {
    std::vector<Itinerary> old = itineraries_of(rest.problem, rest.kept, true);
    for (Itinerary& route : old) route.bounds.clear();
    return old;
}

/// Routes that deliver all goods on board within the rules, if these do not and transfers make it possible.
std::optional<std::vector<Itinerary>> relay_goods(const Remainder& rest, const Matrices& matrices,
                                                  const std::vector<Itinerary>& routes,
                                                  const Budget& budget) {
    if (!allows_transfers(rest.problem) || !rest.frozen.empty()) return std::nullopt;
    const std::vector<bool> owed = goods_owed(rest);
    const auto delivers_all = [&](const std::vector<Itinerary>& any) {
        return std::ranges::equal(owed, served_by(rest.problem, any), std::less_equal{});
    };
    if (delivers_all(routes)) return std::nullopt;
    Remainder trial = rest;
    excuse_stranded(trial, matrices);
    put_goods_first(trial.problem);
    SolveOptions options{
        .method = Method::search, .iterations = relay_steps, .threads = 1, .stop = budget.stop};
    if (budget.deadline != unlimited)
        options.time_limit = std::max(0.0, budget.deadline - budget.clock.seconds()) / 4;
    std::vector<Itinerary> found =
        itineraries_of(rest.problem, solve_on(trial.problem, matrices, options, routes));
    RouteEvaluator evaluator(trial.problem, matrices);
    return delivers_all(found) && synchronise(trial.problem, evaluator, found) ? std::optional(found)
                                                                               : std::nullopt;
}

double cost_with_penalties(const Problem& problem, const Matrices& matrices,
                           const std::vector<Itinerary>& routes) {
    double cost = plan_of(problem, matrices, routes).cost;
    const std::vector<bool> planned = served_by(problem, routes);
    for (std::size_t index = 0; index < planned.size(); ++index)
        cost += planned[index] ? 0 : problem.shipments[index].penalty.value_or(0);
    return cost;
}

}  // namespace

std::vector<Itinerary> mend(Remainder& rest, const Events& events, const Matrices& matrices,
                            const Budget& budget) {
    Problem& problem = rest.problem;
    freeze_partners(rest, old_routes(rest));
    const bool is_late = let_frozen_be_late(rest, matrices, old_routes(rest));
    drop_lost_days(rest);
    const std::vector<Itinerary> old = old_routes(rest);
    spend_margin(rest, matrices, old);
    std::vector<Itinerary> routes = salvage(problem, matrices, rest.kept, false);
    const bool is_whole =
        !is_late && std::ranges::all_of(old, [&](const Itinerary& route) { return holds(routes, route); });
    const std::optional<std::vector<Itinerary>> relayed = relay_goods(rest, matrices, routes, budget);
    std::vector<Itinerary> rescues = rescue_goods(rest, matrices, relayed.value_or(routes), budget);
    drop_lost_days(rest);
    spend_margin(rest, matrices, rescues);
    excuse_stranded(rest, matrices);
    routes = salvage(problem, matrices, rest.kept, false);
    if (is_whole) rest.repair.cost_unchanged = cost_with_penalties(problem, matrices, routes);
    if (relayed) routes = *relayed;
    put_in(rest, matrices, rescues, routes);
    // A rescue can break a relay, and so leave goods on another truck.
    for (std::size_t turn = 0; turn < routes.size() && !rescues.empty() && allows_transfers(problem);
         ++turn) {
        rescues = rescue_goods(rest, matrices, routes, budget);
        spend_margin(rest, matrices, rescues);
        put_in(rest, matrices, rescues, routes);
    }
    require_frozen_whole(rest, events, matrices, old_routes(rest), routes);
    const std::vector<bool> owed = goods_owed(rest);
    for (std::size_t index = 0; index < owed.size(); ++index) {
        if (owed[index]) problem.shipments[index].penalty.reset();
    }
    return routes;
}

}  // namespace haulplan::rerouting
