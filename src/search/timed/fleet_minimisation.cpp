#include "search/timed/fleet_minimisation.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "search/timed/chains.hpp"
#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {
namespace {

/// The one that is easiest to share out, give or take: its shipments are few, and have seldom been
/// unassigned. No other truck can take over goods on board.
int route_to_eliminate(const Routes& routes, std::span<const double> penalties, Random& random) {
    int chosen = none;
    double least = unlimited;
    for (const int route : routes.in_use()) {
        if (routes.instance().classes()[routes[route].truck].mandatory) continue;
        double weight = 0;
        for (const int stop : routes[route].listing()) {
            if (stop < 0) continue;
            const Request& request = routes.instance().request(shipment_of(stop));
            if (request.worth > 0)
                weight += penalties[shipment_of(stop)] * (request.carrier != none ? 1e9 : 1);
        }
        weight *= 1 + random.fraction() / 2;
        if (weight < least) chosen = route;
        least = std::min(least, weight);
    }
    return chosen;
}

Solution with_route_eliminated(Worker& worker, const Solution& solution, const Penalties& penalties) {
    worker.routes().load(solution);
    worker.eliminate(route_to_eliminate(worker.routes(), penalties.values(), worker.random()));
    return worker.routes().solution();
}

double rent_of(const Instance& instance, const Solution& solution) {
    double rent = 0;
    for (const Solution::Route& route : solution.routes)
        rent += std::max(instance.classes()[route.truck].rent, 0.0);
    return rent;
}

/// Where only loads fill a truck, it is the mix of sizes that counts, and not their number. And a truck can
/// always be saved by leaving out optional work, or by making the longest route dearer.
bool rent_matters(const Team& team, const Solution& solution) {
    const Instance& instance = team.instance();
    const auto is_limited = [&](const Solution::Route& route) {
        const TruckClass& own = instance.classes()[route.truck];
        return own.timed || std::min(own.truck->max_distance, own.truck->max_driving_time) != unlimited ||
               own.truck->max_stops < instance.stops();
    };
    const double rent = rent_of(instance, solution);
    const auto hired = static_cast<double>(hired_trucks(instance, solution));
    double longest = 0;
    for (const Solution::Route& route : solution.routes) longest = std::max(longest, route.duration);
    return !instance.has_optional_work() && instance.balance_price() * longest * hired < rent &&
           rent > tuning::fleet_rent * team.scale() * hired &&
           std::ranges::any_of(solution.routes, is_limited);
}

/// Steps until every required shipment has a place, or it seems that they never will: the more stay out, the
/// sooner. It gives the best that it came to.
Solution find_room(Team& team, const Phase& phase, double heat, Chains& chains, Solution best,
                   std::size_t most_trucks) {
    chains.restart(best);
    std::size_t closest = ~std::size_t{0};
    double came_closer = phase.progress();
    while (best.score.missed > 0 && !phase.over()) {
        Solution found = chains.run_epoch(phase, {.temperature = heat * tuning::fleet_heat * team.scale(),
                                                  .penalty_growth = tuning::fleet_growth * team.scale(),
                                                  .most_trucks = most_trucks,
                                                  .needs_room = true});
        if (found.score < best.score) best = std::move(found);
        if (chains.fewest_missing() < closest) came_closer = phase.progress();
        closest = std::min(closest, chains.fewest_missing());
        const double patience =
            std::max(1 / static_cast<double>(std::max<std::size_t>(closest, 1)), tuning::fleet_patience);
        if (phase.progress() - came_closer > patience) break;
    }
    return best;
}

}  // namespace

int fewest_trucks(const Instance& instance) {
    double longest_shift = 0;
    double largest = 0;
    for (const TruckClass& truck : instance.classes()) {
        longest_shift =
            std::max(longest_shift, std::min(truck.shift.to - truck.shift.from, truck.truck->max_duration));
        largest = std::max(largest, static_cast<double>(truck.capacity.front()));
    }
    double service = 0;
    double load = 0;
    for (int shipment = 0; shipment < instance.shipments(); ++shipment) {
        const Request& request = instance.request(shipment);
        if (request.worth == 0) continue;
        service += instance.activity(delivery_of(shipment)).service;
        if (request.form == Form::job) {
            load += static_cast<double>(*instance.load(shipment));
        } else {
            service += instance.activity(pickup_of(shipment)).service;
        }
    }
    const double trucks = std::max(service > 0 ? service / longest_shift : 0, load > 0 ? load / largest : 0);
    return static_cast<int>(std::clamp<double>(std::ceil(trucks * (1 - 1e-6)), 1, instance.shipments()));
}

Start minimise_fleet(Team& team, const Phase& phase, double heat, Solution& best) {
    const Instance& instance = team.instance();
    Chains chains(team, best, Penalties(instance, team.scale() * tuning::fleet_penalty));
    if (best.score.missed > 0)
        team.offer(best, find_room(team, phase, heat, chains, best, Terms{}.most_trucks));
    Start start{best, false, instance.trucks_first(), heat};
    if (best.score.missed > 0 || (!instance.trucks_first() && !rent_matters(team, best))) return start;

    const std::size_t fewest = std::max<std::size_t>(fewest_trucks(instance), instance.mandatory_routes());
    const auto may_need_fewer = [&] {
        const auto& proven = instance.task().least_trucks;
        return hired_trucks(instance, start.solution) + instance.mandatory_routes() >
               std::max<std::size_t>(fewest, proven ? proven() : 0);
    };
    while (may_need_fewer() && !phase.over()) {
        const Solution& last = start.solution;
        const std::size_t hired = hired_trucks(instance, last);
        chains.penalties().fade(tuning::fleet_fade);
        Solution next = find_room(team, phase, heat, chains,
                                  with_route_eliminated(team[0], last, chains.penalties()), hired - 1);
        // Where lateness has a price, a truck can always be saved.
        const double leeway = instance.has_deadlines() ? 0
                                                       : tuning::fleet_leeway * rent_of(instance, last) /
                                                             static_cast<double>(hired);
        if (next.score.missed > 0 || (!instance.trucks_first() && next.score.cost > best.score.cost + leeway))
            break;
        team.offer(best, next);
        start.solution = std::move(next);
    }
    // A small problem's optimum may need a truck that the first plan did without.
    start.lean = instance.trucks_first() || instance.shipments() > tuning::fewest_kept_lean;
    return start;
}

}  // namespace haulplan::search::timed
