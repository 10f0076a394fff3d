#include "search/timed/propagation.hpp"

#include <cmath>

#include "search/core/solution.hpp"
#include "search/timed/rules/breaks.hpp"
#include "search/timed/rules/capacity.hpp"
#include "search/timed/rules/rebate.hpp"
#include "search/timed/rules/ride_times.hpp"
#include "search/timed/rules/setups.hpp"
#include "search/timed/rules/time_windows.hpp"
#include "search/timed/rules/trips.hpp"

namespace haulplan::search::timed {
namespace {

/// What single precision can add to a sum of legs, or take from it.
constexpr double rounding = 4e-7;

/// Whether the rules that propagation leaves out could bear on the route.
bool needs_evaluation(const TruckClass& truck, const Route& route) {
    const Truck& own = *truck.truck;
    const bool duration_matters = truck.wage > 0 || own.max_duration != unlimited;
    if ((route.rules & Activity::ride_from_start) != 0 || own.breaks.size() > 1) return true;
    if ((route.rules & Activity::ride_limit) != 0 &&
        (route.rules != Activity::ride_limit || !own.breaks.empty()))
        return true;
    if (!own.breaks.empty() && own.breaks.front().windows.size() > 1) return true;
    return (route.rules & Activity::several_windows) != 0 && (duration_matters || !own.breaks.empty());
}

}  // namespace

Propagation::Propagation(const Instance& instance)
    : instance_(&instance), evaluator_(instance.task().problem, instance.task().matrices) {
    for (const TruckClass& truck : instance.classes()) limits_.push_back(limits::of(instance, truck));
}

void Propagation::add_up(Route& route) const {
    double length = route.lengths[0];
    double time = route.times[0];
    int pair_ends = 0;
    int jobs = 0;
    unsigned rules = 0;
    for (int node = 1; node < route.slots(); ++node) {
        length += route.lengths[node];
        time += route.times[node];
        if (route.activities[node] < 0) continue;
        const Activity& activity = instance_->activity(route.activities[node]);
        pair_ends += activity.form == Form::pair ? 1 : 0;
        jobs += activity.form == Form::job ? 1 : 0;
        rules |= activity.rules;
    }
    route.length = length;
    route.time = time;
    route.rules = static_cast<std::uint8_t>(rules);
    route.shipments = route.size() - 2 - static_cast<int>(route.reloads.size()) - pair_ends / 2;
    route.stops = 2 * route.shipments - jobs;
}

void Propagation::schedule(Route& route) {
    const Instance& instance = *instance_;
    const TruckClass& truck = instance.classes()[route.truck];
    time_windows::lay_out(instance, route, line_);
    if (instance.yard_is_timed()) trips::add_handling(instance, route, line_);
    if ((route.rules & Activity::shared_setup) != 0) setups::add(instance, route, line_);
    if ((route.rules & Activity::several_windows) != 0) time_windows::drop_unusable(instance, route, line_);
    const double ride_margin =
        (route.rules & Activity::ride_limit) != 0 ? ride_times::narrow(instance, route, line_) : horizon;
    time_windows::propagate(truck, route, line_);
    line_.margin = std::min(line_.margin, ride_margin);
    route.cost += truck.truck->cost_per_service_time * (line_.work - truck.pace * route.time);
    if (!truck.truck->breaks.empty()) breaks::place(instance, route, line_);
    route.work = line_.work;
    // A window that never opens would give a figure that swamps every sum.
    route.duration =
        line_.work + std::max(line_.margin < -horizon / 2 ? 0 : line_.waiting(), route.unplaced_breaks);
    route.cost += truck.wage * route.duration;
}

void Propagation::publish(Route& route) const {
    const auto pace = static_cast<float>(instance_->classes()[route.truck].pace);
    const auto work = static_cast<float>(line_.work);
    const int slots = route.slots();
    for (int slot = 0; slot < slots; ++slot) {
        const auto earliest = static_cast<float>(line_.opening[slot] + line_.worked[slot]);
        const float latest =
            static_cast<float>(line_.closing[slot] + line_.worked[slot]) + pace * route.times[slot];
        route.earliest[slot] = earliest - leniency * (std::abs(earliest) + work);
        route.latest[slot] = latest + leniency * (std::abs(latest) + work);
        route.worked[slot] = static_cast<float>(line_.worked[slot]);
    }
    route.free_start = static_cast<float>(line_.free_start);
    route.latest_start = static_cast<float>(line_.latest_start);
}

void Propagation::update(Route& route, std::span<const int> ballast) {
    using State = Route::State;
    const Instance& instance = *instance_;
    const TruckClass& truck = instance.classes()[route.truck];
    if (instance.yard() != none) trips::tidy(instance, route);
    route.first_slot = trips::starts_at_yard(instance, route.truck) ? 1 : 0;
    route.beyond_slots = route.slots() - (trips::ends_at_yard(instance, route.truck) ? 1 : 0);
    add_up(route);
    route.cost = route.work = route.duration = route.unplaced_breaks = route.idle_rent = 0;
    route.idle_per_work = 0;
    route.break_slot = route.late_at = none;
    route.state = State::feasible;
    if (route.empty()) return;

    const bool has_roads = route.length < horizon;
    const bool fits = capacity::propagate(instance, route, ballast);
    route.cost = truck.rent + (has_roads ? truck.per_length * route.length + truck.per_time * route.time : 0);
    for (int node = 1; instance.has_fees() && node < route.slots(); ++node) {
        const int stop = route.activities[node];
        if (stop >= 0 && stop == instance.request(shipment_of(stop)).last)
            route.cost += instance.fee(route.truck, shipment_of(stop));
    }
    const bool timed = truck.timed && has_roads;
    if (timed) schedule(route);
    const double margin = timed ? line_.margin : horizon;
    double doubt = rounding * truck.pace * route.time + time_allowance(instance.origin() + route.work);
    // The allowances of overlapping rides add up.
    if ((route.rules & Activity::ride_limit) != 0) doubt = route.shipments * (doubt + leniency * route.work);
    const limits::Totals totals{route.length, route.time, route.duration};
    const limits::Totals& most = limits_[route.truck];

    if (!has_roads || !fits || margin < -doubt || !limits::kept(totals, most, -rounding) ||
        route.stops > truck.truck->max_stops) {
        if (margin < -doubt) route.late_at = time_windows::first_late(truck, route, line_);
        // No slot is ruled out, since an insertion may yet mend it.
        route.state = State::infeasible;
        route.relaxed = true;
        std::fill_n(route.earliest.begin(), route.slots(), -no_road);
        std::fill_n(route.latest.begin(), route.slots(), 100 * no_road);
        std::fill_n(route.worked.begin(), route.slots(), 0);
        std::fill_n(route.ride_slack.begin(), route.slots(), 100 * no_road);
        route.free_start = -no_road;
        route.latest_start = no_road;
        return;
    }
    if (timed) publish(route);
    rebate::measure(instance, route);
    const bool partial = needs_evaluation(truck, route) || limits::hides_distance(truck);
    route.relaxed = partial || route.rules != 0;
    const bool near_window = (route.rules & Activity::several_windows) != 0;
    if (partial || near_window || margin < doubt || !limits::kept(totals, most, rounding))
        route.state = State::unverified;
    if (partial && truck.wage > 0) static_cast<void>(verify(route));
}

bool Propagation::verify(Route& route) {
    using State = Route::State;
    if (route.state != State::unverified) return route.state == State::feasible;
    const TruckClass& truck = instance_->classes()[route.truck];
    list_visits(*instance_, route.listing(), visits_);
    const auto evaluation = evaluator_.evaluate(truck.units.front(), visits_);
    route.state = evaluation ? State::feasible : State::infeasible;
    if (evaluation && truck.wage > 0 && needs_evaluation(truck, route)) {
        route.cost += evaluation->wages - truck.wage * route.duration;
        route.duration = evaluation->wages / truck.wage;
    }
    return evaluation.has_value();
}

}  // namespace haulplan::search::timed
