#include "reroute/remainder.hpp"

#include <fmt/format.h>

#include <numeric>

#include "check/checker.hpp"
#include "evaluate/plan_builder.hpp"
#include "evaluate/route_evaluator.hpp"
#include "evaluate/scheduler.hpp"
#include "haulplan/roads.hpp"
#include "model/features.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "model/windows.hpp"
#include "planner/retiming.hpp"
#include "reroute/handovers.hpp"
#include "reroute/trips.hpp"
#include "reroute/truck_state.hpp"
#include "roads/lean_matrices.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan::rerouting {
namespace {

/// A ride that has begun has a fixed deadline.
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

class DaySoFar {
public:
    DaySoFar(const Problem& problem, const Matrices& matrices, std::vector<Route> routes,
             const Events& events)
        : problem_(problem),
          matrices_(matrices),
          events_(events),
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
    DividedFleet divide_fleet() {
        std::vector<Unit> broken;
        std::set<Unit> singled_out;
        for_each_event(events_.broken_trucks.size(), [&](std::size_t index) {
            const Unit unit =
                find_unit(problem_, events_.broken_trucks[index], events_, "broken_trucks", index);
            if (!singled_out.insert(unit).second)
                refuse(events_, "broken_trucks", index, "the truck is listed twice");
            broken.push_back(unit);
        });
        const bool ruled = has_fleet_rules(problem_);
        for (const Trip& trip : trips_) {
            if (trip.started() || events_.change_penalty > 0 || (ruled && trip.left))
                singled_out.insert(trip.unit);
        }
        DividedFleet fleet(problem_.trucks, singled_out);
        rest_.problem.trucks = fleet.trucks();
        for (const Unit& unit : broken) rest_.broken.push_back(fleet(unit).first);
        return fleet;
    }

    void advance_shipments(const DividedFleet& fleet) {
        const auto trucks = index_by_id(problem_.trucks);
        const auto index = index_by_id(problem_.shipments);
        std::vector<Shipment>& shipments = rest_.problem.shipments;
        for (Shipment& shipment : shipments) {
            shipment.assigned.reset();
            if (!shipment.on_board) continue;
            const std::size_t carrier = trucks.at(*shipment.on_board);
            end_ride_by_window(shipment, on_day(problem_, problem_.trucks[carrier], 0).shift.from);
            shipment.on_board = fleet.trucks()[fleet({carrier, 1}).first].id;
        }
        for (const Trip& trip : trips_) {
            for (const Stop& stop : std::span(trip.route.stops).first(trip.passed)) {
                const std::size_t truck = fleet(trip.unit).first;
                if (stop.action == Action::delivery) {
                    rest_.repair.delivered.push_back(stop.shipment);
                    rest_.delivered_by.emplace(stop.shipment, truck);
                }
                if (loads_goods(stop.action) && is_lifo(fleet.trucks()[truck]) &&
                    Handovers::still_carries(trip, stop))
                    rest_.stacks[truck].push_back(stop.shipment);
                if (stop.action != Action::pickup) continue;
                Shipment& shipment = shipments[index.at(stop.shipment)];
                end_ride_by_window(
                    shipment, std::min({stop.times.value().departure,
                                        stop.times->start + shipment.pickup_service + shipment.pickup_setup,
                                        trip.ready.value_or(unlimited)}));
                shipment.from.clear();
                shipment.pickup_windows.clear();
                shipment.pickup_service = shipment.pickup_setup = 0;
                shipment.on_board = fleet.trucks()[truck].id;
                rest_.loading.emplace(shipment.id,
                                      problem_.shipments[index.at(stop.shipment)].pickup_service);
            }
        }
        for (const Trip& trip : trips_) {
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

    void keep_route(Trip& trip, Unit unit) {
        Truck& truck = rest_.problem.trucks[unit.first];
        advance_truck(rest_.problem, matrices_, trip, truck);
        if (trip.is_past) return;
        Route& route = rest_.kept.routes.emplace_back(
            Route{.truck = truck.id, .unit = unit.second, .day = trip.route.day});
        std::vector<Window>& bounds = bounds_.emplace_back();
        for (const Stop& stop : std::span(trip.route.stops).subspan(trip.passed)) {
            if (!serves_shipment(stop)) continue;
            route.stops.push_back(handovers_.kept(stop));
            bounds.push_back(handovers_.bounds(stop));
        }
    }

    /// A truck that is on the road would lose what it has driven since its last stop, if it went on from
    /// there now. It gets as much of that time back as its old route needs.
    bool give_head_start(const Trip& trip, const Itinerary& itinerary, RouteEvaluator& evaluator) {
        if (!trip.left) return evaluator.evaluate(itinerary).has_value();
        double& from = at_present(rest_.problem.trucks[itinerary.truck]).shift.from;
        const double ready = from;
        const auto works = [&](double time) {
            from = time;
            evaluator.refresh(itinerary.truck);
            return evaluator.evaluate(itinerary).has_value();
        };
        double early = *trip.left;
        if (works(ready) || !works(early)) return works(ready);
        double late = ready;
        for (int step = 0; step < 30; ++step) {
            const double middle = std::midpoint(early, late);
            (works(middle) ? early : late) = middle;
        }
        rest_.has_head_starts = true;
        return works(std::max(trip.left.value(), early - 1e-6 * (ready - early)));
    }

    /// From its last finished stop on.
    static std::vector<std::string> hubs_ahead(const Trip& trip) {
        std::vector<std::string> hubs;
        for (const Stop& stop : std::span(trip.route.stops).subspan(trip.started() ? trip.passed - 1 : 0)) {
            if (stop.action != Action::rest) hubs.push_back(stop.hub);
        }
        return hubs;
    }

    void price_old_routes() {
        const Problem& rest = rest_.problem;
        RouteEvaluator evaluator(rest, matrices_, Effort::quick);
        RouteEvaluator without_margin(rest, matrices_, Effort::thorough, 0.0);
        double longest = 0;
        std::vector<Itinerary> itineraries = itineraries_of(rest, rest_.kept, true);
        std::vector<bool> planned(rest.shipments.size());
        for (std::size_t index = 0; index < trips_.size(); ++index) {
            const Trip& trip = trips_[index];
            Itinerary& itinerary = itineraries[index];
            itinerary.bounds = bounds_[index];
            const Truck& truck = rest.trucks[itinerary.truck];
            if (itinerary.visits.empty() && (itinerary.day > 0 || !must_drive(rest, truck))) continue;
            for (const Visit visit : itinerary.visits) planned[visit.shipment] = true;
            Repair::Before before{unit_label(problem_, trip.route), itinerary.visits.size(),
                                  trip.route.distance - (trip.started() ? trip.last().odometer.value() : 0)};
            // A route that is late by now is priced by its distance.
            const bool in_time = give_head_start(trip, itinerary, evaluator) ||
                                 give_head_start(trip, itinerary, without_margin);
            without_margin.refresh(itinerary.truck);
            const auto evaluation = in_time ? without_margin.evaluate(itinerary) : std::nullopt;
            before.cost = evaluation ? evaluation->cost
                                     : without_margin.roster().at(itinerary.truck, itinerary.day).truck.rent +
                                           distance_rate(rest, truck) * before.distance;
            longest = std::max(longest, evaluation ? evaluation->duration : 0);
            before.hubs = hubs_ahead(trip);
            rest_.repair.cost_before += before.cost;
            rest_.repair.before.push_back(std::move(before));
            old_trucks_.push_back(trip.route.truck);
        }
        rest_.repair.cost_before += rest.cost_per_longest_route * longest;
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
    Remainder rest_;
    std::vector<Trip> trips_;
    Handovers handovers_;
    /// By kept route; see `Itinerary::bounds`.
    std::vector<std::vector<Window>> bounds_;
    /// For each of the repair's old routes: the type of truck, which decides its way on a map.
    std::vector<std::string> old_trucks_;
};

}  // namespace

Remainder remainder_of(const Problem& problem, const Plan& plan, const Events& events,
                       const SolveOptions& options) {
    Problem timed = problem;
    // The schedule of a problem without times still goes by the durations of its roads.
    if (events.time) timed.clock.unit = timed.clock.unit.value_or(1);
    const Matrices matrices = roads::lean_matrices(timed, options.threads);
    std::optional<Plan> fresh = retimed(problem, matrices, plan);
    if (!fresh)
        raise_all("the running plan does not suit this problem",
                  route_faults(problem, matrices, scheduler_for(problem, matrices, plan), plan));
    std::vector<Route> routes = fresh ? std::move(fresh->routes) : retraced(problem, matrices, plan);
    Remainder rest = DaySoFar(problem, matrices, std::move(routes), events).remainder(options);
    if (!fresh) return rest;
    for (const std::string& warning : fresh->warnings)
        rest.problem.warnings.push_back("running plan: " + warning);
    return rest;
}

}  // namespace haulplan::rerouting
