#include "search/timed/propagation.hpp"

#include <cmath>

#include "search/core/solution.hpp"
#include "search/timed/rules/breaks.hpp"
#include "search/timed/rules/capacity.hpp"
#include "search/timed/rules/delays.hpp"
#include "search/timed/rules/lateness.hpp"
#include "search/timed/rules/rebate.hpp"
#include "search/timed/rules/ride_times.hpp"
#include "search/timed/rules/setups.hpp"
#include "search/timed/rules/time_windows.hpp"
#include "search/timed/rules/trips.hpp"

namespace haulplan::search::timed {
namespace {

/// What single precision can add to a sum of legs, or take from it.
constexpr double rounding = 4e-7;

/// No slot is ruled out, since an insertion may yet mend the route.
void give_up(Route& route) {
    route.state = Route::State::infeasible;
    route.relaxed = true;
    std::fill_n(route.earliest.begin(), route.slots(), -no_road);
    std::fill_n(route.worked.begin(), route.slots(), 0);
    for (std::vector<float>* column : {&route.latest, &route.ride_slack, &route.due})
        std::fill_n(column->begin(), column->empty() ? 0 : route.slots(), 100 * no_road);
    for (std::vector<float>* column : {&route.slowdowns, &route.late_prices})
        std::fill_n(column->begin(), column->empty() ? 0 : route.slots(), 1);
    route.free_start = -no_road;
    route.latest_start = no_road;
}

void add_fees(const Instance& instance, Route& route) {
    for (const int stop : route.listing()) {
        if (stop >= 0 && stop == instance.request(shipment_of(stop)).last)
            route.cost += instance.fee(route.truck, shipment_of(stop));
    }
}

}  // namespace

Propagation::Propagation(const Instance& instance)
    : instance_(&instance), evaluator_(instance.task().problem, instance.task().matrices, Effort::quick) {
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

/// Whether the rules that propagation leaves out could bear on the route.
bool Propagation::needs_evaluation(const Route& route) const {
    const TruckClass& truck = instance_->classes()[route.truck];
    const Truck& own = *truck.truck;
    if ((route.rules & Activity::ride_from_start) != 0 || !knows_breaks_ || (own.base && own.reload_time > 0))
        return true;
    if ((route.rules & Activity::ride_limit) != 0 &&
        (route.rules != Activity::ride_limit || !own.breaks.empty() || own.reload_time > 0))
        return true;
    return (route.rules & Activity::several_windows) != 0 &&
           (truck.wage > 0 || own.max_duration != unlimited || !own.breaks.empty() || !own.rests.empty() ||
            instance_->balance_price() > 0);
}

/// After `list_visits`.
int Propagation::node_of(std::size_t call) const {
    return call == 0 ? none
                     : 1 + static_cast<int>(std::ranges::lower_bound(ends_, static_cast<int>(call)) -
                                            ends_.begin());
}

/// By the rules that have nothing to do with time.
bool Propagation::keeps_order(Route& route) {
    const Instance& instance = *instance_;
    const TruckClass& truck = instance.classes()[route.truck];
    route.trips = truck.base == none ? 0 : trips::count(instance, route);
    if (route.trips > truck.truck->max_trips ||
        (truck.truck->max_trips == 0 && truck.base == none && !truck.truck->base))
        return false;
    if (!instance.has_loading_rules()) return true;
    const auto has_rule = [&](int stop) {
        return stop >= 0 && (instance.request(shipment_of(stop)).goods != 0 ||
                             instance.request(shipment_of(stop)).has_mates);
    };
    if (!truck.lifo && std::ranges::none_of(route.listing(), has_rule)) return true;
    list_visits(instance, route.truck, route.listing(), itinerary_, &ends_);
    const std::optional<Violation> violation = evaluator_.test_loading(itinerary_);
    if (violation) route.late_at = node_of(violation->call);
    return !violation;
}

void Propagation::lay_out(Route& route) {
    const Instance& instance = *instance_;
    time_windows::lay_out(instance, route, line_);
    if (instance.yard_is_timed()) trips::add_handling(instance, route, line_);
    if ((route.rules & Activity::shared_setup) != 0 || instance.has_kinds())
        setups::add(instance, route, line_);
    reload_times_ = route.trips > 0 ? trips::add_reload_times(instance, route, line_) : 0;
    if ((route.rules & Activity::several_windows) != 0) time_windows::drop_unusable(instance, route, line_);
    ride_margin_ =
        (route.rules & Activity::ride_limit) != 0 ? ride_times::narrow(instance, route, line_) : horizon;
}

/// After the windows have been propagated. It also sums up the route's time.
void Propagation::add_breaks(Route& route) {
    line_.margin = std::min(line_.margin, ride_margin_);
    if (!instance_->classes()[route.truck].truck->breaks.empty())
        knows_breaks_ = breaks::add(*instance_, route, line_);
    route.work = line_.work;
    // A window that never opens would give a figure that swamps every sum.
    route.duration =
        line_.work + std::max(line_.margin < -horizon / 2 ? 0 : line_.waiting(), route.unplaced_breaks);
}

void Propagation::schedule(Route& route) {
    const TruckClass& truck = instance_->classes()[route.truck];
    lay_out(route);
    time_windows::propagate(truck, route, line_);
    route.cost += truck.truck->cost_per_service_time * (line_.work - reload_times_ - truck.pace * route.time);
    route.late_price = static_cast<float>(lateness::least_price(*instance_, route));
    if (route.late_price > 0) publish_closings<false>(route, route.latest);
    add_breaks(route);
    route.cost += truck.wage * route.duration;
}

template <bool delayed>
void Propagation::publish_closings(const Route& route, std::vector<float>& closings) const {
    const auto pace = static_cast<float>(instance_->classes()[route.truck].pace);
    const auto work = static_cast<float>(line_.work);
    const int slots = route.slots();
    for (int slot = 0; slot < slots; ++slot) {
        const float latest =
            static_cast<float>(line_.closing[slot] + line_.worked[slot] + (delayed ? line_.delay[slot] : 0)) +
            pace * route.times[slot];
        closings[slot] = latest + leniency * (std::abs(latest) + work);
    }
}

template <bool delayed>
void Propagation::publish_dues(Route& route) const {
    if (route.late_price == 0) {
        std::copy_n(route.latest.begin(), route.slots(), route.due.begin());
        std::fill_n(route.late_prices.begin(), route.slots(), 0);
        return;
    }
    publish_closings<delayed>(route, route.due);
    lateness::sum_prices(*instance_, route, line_);
}

void Propagation::publish(Route& route) const {
    const auto work = static_cast<float>(line_.work);
    const int slots = route.slots();
    for (int slot = 0; slot < slots; ++slot) {
        const auto earliest = static_cast<float>(line_.opening[slot] + line_.worked[slot]);
        route.earliest[slot] = earliest - leniency * (std::abs(earliest) + work);
        route.worked[slot] = static_cast<float>(line_.worked[slot]);
    }
    route.free_start = static_cast<float>(line_.free_start);
    route.latest_start = static_cast<float>(line_.latest_start);
}

/// False if only the evaluator can. With a break or several windows, it tries only to be on time.
bool Propagation::price_lateness(Route& route, double doubt) {
    const TruckClass& truck = instance_->classes()[route.truck];
    if (needs_evaluation(route) || (route.rules & Activity::ride_limit) != 0 || line_.margin < doubt)
        return false;
    const bool is_convex = truck.truck->breaks.empty() && (route.rules & Activity::several_windows) == 0;
    if (is_convex) route.cost += lateness::schedule(*instance_, route, line_, starts_, thresholds_);
    is_late_ = lateness::close_when_due(*instance_, route, line_,
                                        [&](int node) { return is_convex ? starts_[node] : -horizon; });
    time_windows::propagate(truck, route, line_);
    route.cost -= truck.wage * route.duration;
    add_breaks(route);
    route.cost += truck.wage * route.duration;
    const bool is_punctual =
        line_.margin >= doubt && knows_breaks_ && (line_.waiting() == 0 || route.late_price >= truck.wage);
    return (is_convex || is_punctual) && route.duration + doubt <= truck.truck->max_duration;
}

/// For elastic times: fills in the closings, if the route needs no rest and meets no traffic.
bool Propagation::stretch(Route& route, double doubt) {
    const TruckClass& truck = instance_->classes()[route.truck];
    if (truck.meets_traffic || delays::may_rest(truck, route, route.duration)) return false;
    if (route.late_price > 0 &&
        (!price_lateness(route, doubt) || delays::may_rest(truck, route, route.duration)))
        return false;
    if (route.late_price == 0 && !truck.truck->rests.empty() && needs_evaluation(route)) return false;
    if (route.late_price == 0) publish_closings<false>(route, route.latest);
    publish_dues<false>(route);
    std::fill_n(route.slowdowns.begin(), route.slots(), 1);
    return true;
}

bool Propagation::follow_evaluator(Route& route) {
    const Instance& instance = *instance_;
    const TruckClass& truck = instance.classes()[route.truck];
    list_visits(instance, route.truck, route.listing(), itinerary_, &ends_);
    const auto evaluation = evaluator_.evaluate(itinerary_);
    if (!evaluation) {
        route.late_at = node_of(evaluator_.violation().call);
        return false;
    }
    route.cost = evaluation->cost - truck.truck->rent + truck.rent;
    lay_out(route);
    delays::follow(instance, evaluator_.times(false), ends_, route, line_, starts_);
    time_windows::propagate<true>(truck, route, line_);
    publish_closings<true>(route, route.latest);
    if (route.late_price > 0) {
        is_late_ = lateness::close_when_due(instance, route, line_, [&](int node) { return starts_[node]; });
        time_windows::propagate<true>(truck, route, line_);
    }
    publish_dues<true>(route);
    publish(route);
    route.break_slot = none;
    route.unplaced_breaks = 0;
    route.work = line_.work;
    const bool duration_counts = truck.wage > 0 || instance.balance_price() > 0;
    route.duration = duration_counts ? evaluation->duration : line_.work + line_.waiting();
    route.relaxed = route.rules != 0 || hides_lateness();
    return true;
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
    route.idle_per_work = route.late_price = 0;
    route.break_slot = route.late_at = none;
    route.state = State::feasible;
    knows_breaks_ = true;
    is_late_ = false;
    if (route.empty()) return;

    const bool has_roads = route.length < horizon;
    const bool fits = capacity::propagate(instance, route, ballast);
    const bool in_order = keeps_order(route);
    route.cost = truck.rent + (has_roads ? truck.per_length * route.length + truck.per_time * route.time : 0);
    if (instance.has_fees()) add_fees(instance, route);
    const bool timed = truck.timed && has_roads;
    if (timed) schedule(route);
    const double margin = timed ? line_.margin : horizon;
    double doubt = rounding * truck.pace * route.time + time_allowance(instance.origin() + route.work);
    // The allowances of overlapping rides add up.
    if ((route.rules & Activity::ride_limit) != 0) doubt = route.shipments * (doubt + leniency * route.work);
    const limits::Totals totals{route.length, route.time, route.duration};
    const limits::Totals& most = limits_[route.truck];

    if (!has_roads || !fits || !in_order || margin < -doubt || !limits::kept(totals, most, -rounding) ||
        route.stops > truck.truck->max_stops) {
        if (margin < -doubt) route.late_at = time_windows::first_late(truck, route, line_);
        return give_up(route);
    }
    const bool elastic = timed && instance.has_elastic_times();
    if (elastic && !stretch(route, doubt))
        return follow_evaluator(route) ? rebate::measure(instance, route) : give_up(route);
    if (timed && !elastic) publish_closings<false>(route, route.latest);
    if (timed) publish(route);
    rebate::measure(instance, route);
    note_doubts(route, margin < doubt || !limits::kept(totals, most, rounding));
}

/// For a route that keeps the rules as far as its arrays show.
void Propagation::note_doubts(Route& route, bool is_near_a_limit) {
    const TruckClass& truck = instance_->classes()[route.truck];
    const bool partial = needs_evaluation(route) || limits::hides_distance(truck);
    route.relaxed = partial || route.rules != 0 || hides_lateness();
    if (partial || is_near_a_limit || (route.rules & Activity::several_windows) != 0)
        route.state = Route::State::unverified;
    if (partial && (truck.wage > 0 || instance_->balance_price() > 0)) settle(route, true);
}

void Propagation::settle(Route& route, bool reprices) {
    const TruckClass& truck = instance_->classes()[route.truck];
    list_visits(*instance_, route.truck, route.listing(), itinerary_);
    const auto evaluation = evaluator_.evaluate(itinerary_);
    route.state = evaluation ? Route::State::feasible : Route::State::infeasible;
    if (!evaluation || !reprices) return;
    route.cost += truck.wage * (evaluation->duration - route.duration);
    route.duration = evaluation->duration;
}

bool Propagation::verify(Route& route) {
    if (route.state == Route::State::unverified) settle(route, false);
    return route.state == Route::State::feasible;
}

}  // namespace haulplan::search::timed
