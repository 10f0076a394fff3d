#include "search/timed/annealing.hpp"

#include <algorithm>
#include <cmath>

#include "search/timed/chains.hpp"
#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {
namespace {

struct Cooling {
    double hot;
    double cold;
    /// If set, there may be no more routes.
    std::optional<std::size_t> most_trucks{};
    /// Whether required shipments may be left unassigned for a while.
    bool lenient = false;
    // At first; see `Terms`.
    double generosity = 0;
    double rebate = 0;
    double rebate_end = tuning::rebate_end;
    double first_smoothing = tuning::last_smoothing;
    /// If there is one, it gets the routes after each epoch.
    RoutePool* pool = nullptr;
};

std::size_t fleet_size(const Instance& instance) {
    std::size_t trucks = 0;
    for (const TruckClass& truck : instance.classes()) trucks += truck.mandatory ? 0 : truck.units.size();
    return trucks;
}

void cool(Team& team, const Phase& phase, const Cooling& cooling, const Solution& start, Solution& best) {
    std::optional<Penalties> penalties;
    if (cooling.lenient) penalties.emplace(team.instance(), team.scale() * tuning::penalty);
    if (penalties && start.score.missed > 0) penalties->weigh_by_worth(team.instance(), start.score.missed);
    Chains chains(team, start, penalties);
    Solution last;
    Solution last_full = start;
    int epochs_astray = 0;
    while (!phase.over()) {
        const double progress = phase.progress();
        const auto fading = [&](double end) { return std::max(0.0, 1 - progress / end); };
        const Terms terms{
            .temperature = team.scale() * cooling.hot *
                           std::pow(cooling.cold / cooling.hot, std::pow(progress, tuning::cooling_power)),
            .penalty_growth = team.scale() * tuning::penalty_growth * std::pow(tuning::ramp, progress),
            .most_trucks = cooling.most_trucks.value_or(Terms{}.most_trucks),
            .generosity = cooling.generosity * fading(tuning::generosity_end),
            .rebate = cooling.rebate * fading(cooling.rebate_end),
            .balance = balance::charge_for(
                team.instance(), chains.present(),
                cooling.first_smoothing *
                    std::pow(tuning::last_smoothing / cooling.first_smoothing, progress))};
        last = chains.run_epoch(phase, terms);
        team.offer(best, last);
        if (const auto& share = team.instance().task().on_routes)
            share(itineraries_of(team.instance(), last));
        if (cooling.pool != nullptr) chains.fill(*cooling.pool);
        // A penalty that has grown for long would make room at any price, and the plan would not recover.
        if (last.score.missed == 0) {
            last_full = last;
            epochs_astray = 0;
        } else if (last_full.score.missed == 0 && ++epochs_astray % tuning::epochs_astray == 0) {
            chains.restart(last_full);
        }
    }
    // The chains may have left every good solution a shipment short.
    if (last.score.missed <= best.score.missed) return;
    team[0].routes().load(last);
    team[0].complete(false);
    team.offer(best, team[0].routes().solution());
}

/// Where no further truck may be taken, valid plans lie far apart, and the way between them leads through
/// plans that leave a shipment unassigned. So do plans that serve the most, where not all can be served. See
/// `Cooling::most_trucks`.
std::optional<std::size_t> lenient_fleet(const Instance& instance, const Start& start) {
    const std::size_t all = fleet_size(instance);
    if (start.solution.score.missed > 0) {
        const bool pays =
            !start.warm && !instance.trucks_first() && instance.shipments() < tuning::lenient_part_shipments;
        return pays ? std::optional(all) : std::nullopt;
    }
    const std::size_t hired = hired_trucks(instance, start.solution);
    const bool can_recover =
        start.heat >= tuning::lenient_heat && instance.shipments() <= tuning::most_lenient_shipments;
    return can_recover && (start.lean || hired == all) ? std::optional(hired) : std::nullopt;
}

double mean_leg_price(Routes& routes, const Solution& solution) {
    routes.load(solution);
    double price = 0;
    int legs = 0;
    for (const int number : routes.in_use()) {
        const Route& route = routes[number];
        price += routes.instance().classes()[route.truck].driving_price(route.length, route.time);
        legs += route.slots();
    }
    return price / std::max(legs, 1);
}

double first_temperature(Team& team, const Start& start, bool lenient) {
    if (start.warm) return tuning::warm;
    const double by_legs = tuning::hot_legs * mean_leg_price(team[0].routes(), start.solution) / team.scale();
    return std::max(tuning::warm,
                    start.heat * std::max(lenient ? tuning::lenient_hot : tuning::hot, by_legs));
}

}  // namespace

void anneal(Team& team, const Phase& phase, Start start, RoutePool& pool, Solution& best) {
    const Instance& instance = team.instance();
    Solution& solution = start.solution;
    const std::optional<std::size_t> most_trucks = lenient_fleet(instance, start);
    Cooling cooling{first_temperature(team, start, most_trucks.has_value()), tuning::cold, most_trucks,
                    most_trucks.has_value()};
    cooling.first_smoothing = tuning::first_smoothing;
    const bool varies =
        !start.warm && (instance.shipments() > tuning::few_shipments || team[0].random().chance(0.5));
    if (varies && !instance.trucks_first()) cooling.rebate = tuning::rebate;
    // With no time to be lenient, the rebate alone must empty the spare trucks, and none may be hired back.
    if (cooling.rebate > 0 && start.lean && !cooling.lenient) {
        cooling.most_trucks = hired_trucks(instance, solution);
        cooling.rebate = cooling.rebate_end = 1;
    }
    // Optional work pays only on good routes, and those take time to form. Some rounds therefore begin by
    // serving it all.
    if (varies && instance.has_optional_work() && !start.lean) {
        cooling.generosity = tuning::generosity;
        team[0].routes().load(solution);
        team[0].complete(true, [&] { return team.budget().expired(); });
        solution = team[0].routes().solution();
        if (cooling.lenient) cooling.most_trucks = fleet_size(instance);
    }
    // HiGHS cannot be paced by a count of steps.
    const bool pools = !team.budget().iterations && RoutePool::suits(instance, solution) &&
                       phase.seconds_left() >= tuning::fewest_pooled_seconds;
    if (pools) cooling.pool = &pool;
    const Phase cooling_phase =
        phase.part(1 - tuning::polish_share - (pools ? tuning::recombination_share : 0));
    cool(team, cooling_phase, cooling, solution, best);
    if (pools) {
        const double seconds =
            std::min(tuning::recombination_share * cooling_phase.seconds_taken(), 0.7 * phase.seconds_left());
        team.offer(best, pool.recombine(best, team.budget(), team.budget().clock.seconds() + seconds));
    }
    cool(team, phase.part(1), {tuning::cold, tuning::frozen}, Solution(best), best);
}

}  // namespace haulplan::search::timed
