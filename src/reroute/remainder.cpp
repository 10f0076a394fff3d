#include "reroute/remainder.hpp"

#include <fmt/format.h>

#include <numeric>

#include "evaluate/leniency.hpp"
#include "evaluate/plan_builder.hpp"
#include "evaluate/route_evaluator.hpp"
#include "haulplan/roads.hpp"
#include "model/features.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "model/windows.hpp"
#include "planner/retiming.hpp"
#include "planner/review.hpp"
#include "planner/salvage.hpp"
#include "reroute/handovers.hpp"
#include "reroute/trips.hpp"
#include "reroute/truck_state.hpp"
#include "roads/lean_matrices.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan::rerouting {
namespace {

class DaySoFar {
public:
    DaySoFar(const Problem& problem, const Matrices& matrices, std::vector<Route> routes,
             const Events& events)
        : problem_(problem),
          matrices_(matrices),
          events_(events),
          old_index_(index_by_id(problem.shipments)),
          rest_{problem, {}, {}},
          trips_(trips_of(problem, std::move(routes), events, rest_.repair)),
          handovers_(problem, trips_, events) {
        rest_.problem.warnings.clear();
        rest_.problem.change_penalty = 0;
        if (events.time) rest_.problem.planned_at = events.time;
    }

    Remainder remainder(const SolveOptions& options) && {
        const DividedFleet fleet = divide_fleet();
        advance_shipments(fleet);
        advance_days(fleet);
        for (Trip& trip : trips_) keep_route(trip, fleet(trip.unit));
        std::erase_if(trips_, [](const Trip& trip) { return trip.is_past; });
        for (Truck& truck : rest_.problem.trucks) free_from(rest_.problem, truck, events_.time.value_or(0));
        price_old_routes();
        if (options.road_paths) trace_old_routes(options.threads);
        return std::move(rest_);
    }

private:
    template <class Entry>
    [[nodiscard]] std::vector<Unit> units_in(const std::vector<Entry>& entries, std::string_view list) const {
        std::vector<TruckUnit> named(entries.size());
        std::ranges::transform(entries, named.begin(), &Entry::truck);
        return find_units(problem_, named, events_, list);
    }

    DividedFleet divide_fleet() {
        const std::vector<TruckProgress> progress = events_.progress.value_or(std::vector<TruckProgress>());
        const std::vector<Unit> reported = units_in(progress, "progress");
        const std::array lists{
            std::pair(&rest_.broken, find_units(problem_, events_.broken_trucks, events_, "broken_trucks")),
            std::pair(&rest_.frozen, find_units(problem_, events_.frozen_trucks, events_, "frozen_trucks")),
            std::pair(&rest_.delayed, units_in(events_.delays, "delays"))};
        std::set<Unit> singled_out;
        for (const auto& [indices, units] : lists) singled_out.insert(units.begin(), units.end());
        for (std::size_t index = 0; index < progress.size(); ++index) {
            if (progress[index].at || progress[index].breaks_done) singled_out.insert(reported[index]);
        }
        const bool ruled = has_fleet_rules(problem_);
        const bool tells_apart =
            events_.change_penalty > 0 || is_steady(events_) || !events_.frozen_trucks.empty();
        for (const Trip& trip : trips_) {
            if (trip.started() || tells_apart || (ruled && trip.left)) singled_out.insert(trip.unit);
        }
        DividedFleet fleet(problem_.trucks, singled_out);
        rest_.problem.trucks = fleet.trucks();
        for (const auto& [indices, units] : lists) {
            for (const Unit& unit : units) indices->push_back(fleet(unit).first);
        }
        for (const Unit& unit : reported) rest_.reported.push_back(fleet(unit).first);
        return fleet;
    }

    void begin_ride(Shipment& shipment, double loaded) {
        rest_.loaded_at[shipment.id] = loaded;
        end_ride_by_window(shipment, loaded);
    }

    /// A truck sets out with the loads of all its jobs.
    void advance_jobs(const Trip& trip, std::size_t truck) {
        if (!trip.started() && !trip.left) return;
        const Truck& own = rest_.problem.trucks[truck];
        for (const Stop& stop : trip.route.stops) {
            if (stop.action != Action::job && stop.action != Action::delivery) continue;
            Shipment& shipment = rest_.problem.shipments[old_index_.at(stop.shipment)];
            if (&stop >= trip.route.stops.data() + trip.passed && is_job(shipment) &&
                has_load(shipment.load)) {
                shipment.on_board = own.id;
                begin_ride(shipment, on_day(problem_, problem_.trucks[trip.unit.first], trip.day).shift.from);
            }
        }
    }

    void advance_shipments(const DividedFleet& fleet) {
        const auto trucks = index_by_id(problem_.trucks);
        const auto& index = old_index_;
        std::vector<Shipment>& shipments = rest_.problem.shipments;
        for (Shipment& shipment : shipments) {
            shipment.assigned.reset();
            if (!shipment.on_board) continue;
            const std::size_t carrier = trucks.at(*shipment.on_board);
            begin_ride(shipment, on_day(problem_, problem_.trucks[carrier], 0).shift.from);
            shipment.on_board = fleet.trucks()[fleet({carrier, 1}).first].id;
        }
        for (const Trip& trip : trips_) {
            for (const Stop& stop : std::span(trip.route.stops).first(trip.passed)) {
                const std::size_t truck = fleet(trip.unit).first;
                if (stop.action == Action::delivery || stop.action == Action::job) {
                    rest_.repair.delivered.push_back(stop.shipment);
                    rest_.delivered_by.emplace(stop.shipment, truck);
                }
                if (loads_goods(stop.action) && is_lifo(fleet.trucks()[truck]) &&
                    Handovers::still_carries(trip, stop))
                    rest_.stacks[truck].push_back(stop.shipment);
                if (stop.action != Action::pickup) continue;
                Shipment& shipment = shipments[index.at(stop.shipment)];
                begin_ride(shipment,
                           std::min({stop.times.value().departure,
                                     stop.times->start + shipment.pickup_service + shipment.pickup_setup,
                                     trip.ready.value_or(unlimited)}));
                shipment.from.clear();
                shipment.pickup_windows.clear();
                forget_pickup_work(shipment);
                shipment.on_board = fleet.trucks()[truck].id;
                rest_.loading.emplace(shipment.id,
                                      problem_.shipments[index.at(stop.shipment)].pickup_service);
            }
        }
        for (const Trip& trip : trips_) {
            advance_jobs(trip, fleet(trip.unit).first);
            for (const Stop& stop : std::span(trip.route.stops).first(trip.passed)) {
                if (is_transfer(stop.action))
                    handovers_.advance(trip, stop, fleet.trucks()[fleet(trip.unit).first].id,
                                       shipments[index.at(stop.shipment)]);
            }
        }
        const std::set<std::string_view> delivered(rest_.repair.delivered.begin(),
                                                   rest_.repair.delivered.end());
        std::erase_if(shipments, [&](const Shipment& shipment) { return delivered.contains(shipment.id); });
    }

    /// With no time to go by, a truck's day is that of the route that it has begun.
    void advance_days(const DividedFleet& fleet) {
        std::vector<Truck>& trucks = rest_.problem.trucks;
        std::vector<std::size_t> days;
        days.reserve(trucks.size());
        for (const Truck& truck : trucks) days.push_back(present_day(problem_, truck, events_.time));
        for (const Trip& trip : trips_) {
            if (std::size_t& day = days[fleet(trip.unit).first]; trip.started())
                day = std::max(day, trip.day);
        }
        for (std::size_t index = 0; index < trucks.size(); ++index) begin_on_day(trucks[index], days[index]);
    }

    /// What it has collected takes up room until its route ends.
    void keep_collected(const Trip& trip, Truck& truck) const {
        for (const Stop& stop : std::span(trip.route.stops).first(truck.under_way ? trip.passed : 0)) {
            if (stop.action != Action::job && stop.action != Action::delivery) continue;
            const Amounts& collected = problem_.shipments[old_index_.at(stop.shipment)].collected;
            for (std::size_t dimension = 0; dimension < collected.size(); ++dimension)
                truck.capacity[dimension] = std::max(0.0, truck.capacity[dimension] - collected[dimension]);
        }
    }

    void keep_route(Trip& trip, Unit unit) {
        Truck& truck = rest_.problem.trucks[unit.first];
        advance_truck(rest_.problem, matrices_, trip, truck);
        if (trip.is_past) return;
        keep_collected(trip, at_present(truck));
        if (!trip.started() && !trip.route.stops.empty())
            rest_.departures.try_emplace(unit.first, trip.route.stops.front().times.value().departure);
        Route& route = rest_.kept.routes.emplace_back(
            Route{.truck = truck.id, .unit = unit.second, .day = trip.route.day});
        std::vector<Window>& bounds = bounds_.emplace_back();
        for (const Stop& stop : std::span(trip.route.stops).subspan(trip.passed)) {
            if (!serves_shipment(stop)) continue;
            route.stops.push_back(handovers_.kept(stop));
            route.stops.back().times = stop.times;
            bounds.push_back(handovers_.bounds(stop));
        }
    }

    /// How far back a head start may go. A truck that has finished no stop since the last reroute may have
    /// spent the time on a rest or a reload.
    [[nodiscard]] std::optional<double> earliest_start(const Trip& trip) const {
        const Truck& before = at_present(problem_.trucks[trip.unit.first]);
        const auto has_driven = [](const Rest& rest) { return rest.driven > 0; };
        const bool has_worked =
            before.under_way || before.base || std::ranges::any_of(before.rests, has_driven);
        const bool is_as_it_was = !trip.started() && trip.day == 0 && has_worked &&
                                  (trip.left || (events_.time && !events_.progress));
        return is_as_it_was ? before.shift.from : trip.left;
    }

    /// A truck that is on the road would lose what it has driven since its last stop, if it went on from
    /// there now. It gets as much of that time back as its old route needs.
    bool give_head_start(const Trip& trip, const Itinerary& itinerary, RouteEvaluator& evaluator) {
        double& from = at_present(rest_.problem.trucks[itinerary.truck]).shift.from;
        const double ready = from;
        const auto works = [&](double time) {
            from = time;
            evaluator.refresh(itinerary.truck);
            return evaluator.evaluate(itinerary).has_value();
        };
        const double earliest = earliest_start(trip).value();
        double early = earliest;
        if (works(ready) || !works(early)) return works(ready);
        double late = ready;
        for (int step = 0; step < 30; ++step) {
            const double middle = std::midpoint(early, late);
            (works(middle) ? early : late) = middle;
        }
        rest_.on_the_road.insert(itinerary.truck);
        return works(std::max(earliest, early - 1e-6 * (ready - early) - 2 * time_slack));
    }

    /// From its last finished stop on.
    static std::vector<std::string> hubs_ahead(const Trip& trip) {
        std::vector<std::string> hubs;
        for (const Stop& stop : std::span(trip.route.stops).subspan(trip.started() ? trip.passed - 1 : 0)) {
            if (stop.action != Action::rest) hubs.push_back(stop.hub);
        }
        return hubs;
    }

    /// With each stop at its old time.
    [[nodiscard]] static Itinerary punctual(Itinerary itinerary, const Route& kept) {
        for (std::size_t visit = 0; visit < itinerary.visits.size(); ++visit) {
            const double start = kept.stops[visit].times.value().start;
            itinerary.bounds[visit] = {start, start + time_slack};
        }
        return itinerary;
    }

    void give_head_starts(const std::vector<Itinerary>& itineraries) {
        RouteEvaluator evaluator(rest_.problem, matrices_, Effort::quick);
        RouteEvaluator without_margin(rest_.problem, matrices_, Effort::thorough, 0.0);
        for (std::size_t index = 0; index < trips_.size(); ++index) {
            Itinerary own = itineraries[index];
            if (!earliest_start(trips_[index]) || !is_driven(own)) continue;
            if (!own.bounds.empty()) own.bounds[0].from = std::max(own.bounds[0].from, events_.time.value());
            const bool keeps_times = has_times(problem_) &&
                                     (is_steady(events_) || std::ranges::count(rest_.frozen, own.truck) > 0);
            if (keeps_times &&
                give_head_start(trips_[index], punctual(own, rest_.kept.routes[index]), without_margin))
                continue;
            if (!give_head_start(trips_[index], own, evaluator))
                give_head_start(trips_[index], own, without_margin);
        }
    }

    [[nodiscard]] bool is_driven(const Itinerary& itinerary) const {
        return !itinerary.visits.empty() ||
               (itinerary.day == 0 && must_drive(rest_.problem, rest_.problem.trucks[itinerary.truck]));
    }

    void price_old_routes() {
        const Problem& rest = rest_.problem;
        std::vector<Itinerary> itineraries = itineraries_of(rest, rest_.kept, true);
        for (std::size_t index = 0; index < trips_.size(); ++index)
            itineraries[index].bounds = bounds_[index];
        give_head_starts(itineraries);
        RouteEvaluator evaluator(rest, matrices_, Effort::thorough, 0.0);
        std::optional<Leniency> leniency;
        double longest = 0;
        for (std::size_t index = 0; index < trips_.size(); ++index) {
            const Trip& trip = trips_[index];
            const Itinerary& itinerary = itineraries[index];
            if (!is_driven(itinerary)) continue;
            Repair::Before before{unit_label(problem_, trip.route), itinerary.visits.size(),
                                  trip.route.distance - (trip.started() ? trip.last().odometer.value() : 0)};
            if (const auto evaluation = evaluator.evaluate(itinerary)) {
                before.cost = evaluation->cost;
                longest = std::max(longest, evaluation->duration);
            } else {
                if (!leniency) leniency.emplace(rest, matrices_);
                const std::optional<Route> late = leniency->route(itinerary);
                before.cost =
                    late ? late->cost : distance_rate(rest, rest.trucks[itinerary.truck]) * before.distance;
            }
            before.hubs = hubs_ahead(trip);
            rest_.repair.cost_before += before.cost;
            rest_.repair.before.push_back(std::move(before));
            old_trucks_.push_back(trip.route.truck);
        }
        rest_.repair.cost_before += rest.cost_per_longest_route * longest;
        const std::vector<bool> planned = served_by(rest, itineraries);
        for (std::size_t index = 0; index < planned.size(); ++index)
            rest_.repair.cost_before += planned[index] ? 0 : rest.shipments[index].penalty.value_or(0);
    }

    void trace_old_routes(unsigned threads) {
        Plan old;
        for (const Repair::Before& before : rest_.repair.before) {
            Route& route = old.routes.emplace_back(Route{.truck = old_trucks_[old.routes.size()]});
            for (const std::string& hub : before.hubs) route.stops.push_back({.hub = hub});
        }
        add_road_paths(problem_, old, threads);
        for (std::size_t index = 0; index < old.routes.size(); ++index)
            rest_.repair.before[index].path = whole_path(old.routes[index]);
    }

    const Problem& problem_;
    const Matrices& matrices_;
    const Events& events_;
    std::unordered_map<std::string_view, std::size_t> old_index_;
    Remainder rest_;
    std::vector<Trip> trips_;
    Handovers handovers_;
    /// By kept route; see `Itinerary::bounds`.
    std::vector<std::vector<Window>> bounds_;
    /// For each of the repair's old routes: the type of truck, which decides its way on a map.
    std::vector<std::string> old_trucks_;
};

}  // namespace

void end_ride_by_window(Shipment& shipment, double loaded) {
    const double deadline = loaded + shipment.max_ride_time;
    if (deadline == unlimited) return;
    if (const double closes = span_of(shipment.delivery_windows).to; most_late(shipment) > 0) {
        shipment.max_late = std::clamp(deadline - closes, 0.0, most_late(shipment));
    }
    Windows windows = shipment.delivery_windows.empty() ? Windows{{}} : shipment.delivery_windows;
    std::erase_if(windows,
                  [&](const Window& window) { return window.from > deadline + time_allowance(deadline); });
    for (Window& window : windows) window.to = std::clamp(deadline, window.from, window.to);
    // If no window opens in time, it stays undeliverable.
    shipment.max_ride_time = windows.empty() ? 0 : unlimited;
    shipment.delivery_windows = windows.empty() ? Windows{{deadline, deadline}} : std::move(windows);
}

Remainder remainder_of(const Problem& problem, const Plan& plan, const Events& events,
                       const SolveOptions& options) {
    Problem timed = problem;
    // The schedule of a problem without times still goes by the durations of its roads.
    if (events.time) timed.clock.unit = timed.clock.unit.value_or(1);
    const Matrices matrices = roads::lean_matrices(timed, options.threads);
    Retimed running = review(problem, matrices, plan, "the running plan");
    // A plan on a map that has changed may be late through no fault of its own.
    if (!running.breaches.empty() && !retimed(problem, matrices, plan)) {
        std::vector<std::string> faults;
        for (const Breach& breach : running.breaches)
            faults.push_back(fmt::format("{}: {}", breach.truck, breach.message));
        raise_all("the running plan does not suit this problem", faults);
    }
    Remainder rest = DaySoFar(problem, matrices, std::move(running.plan.routes), events).remainder(options);
    for (const std::string& warning : running.warnings)
        rest.problem.warnings.push_back("running plan: " + warning);
    return rest;
}

}  // namespace haulplan::rerouting
