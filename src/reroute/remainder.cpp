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
#include "reroute/trips.hpp"
#include "roads/lean_matrices.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan::rerouting {
namespace {

/// A ride that has begun has a fixed deadline.
void end_ride_by_window(Shipment& shipment, double loaded) {
    const double deadline = loaded + shipment.max_ride_time;
    if (deadline == unlimited) return;
    Windows windows = shipment.delivery_windows.empty() ? Windows{{}} : shipment.delivery_windows;
    std::erase_if(windows,
                  [&](const Window& window) { return window.from > deadline + time_allowance(deadline); });
    for (Window& window : windows) window.to = std::clamp(deadline, window.from, window.to);
    // If no window opens in time, it stays undeliverable.
    shipment.max_ride_time = windows.empty() ? 0 : unlimited;
    shipment.delivery_windows = windows.empty() ? Windows{{deadline, deadline}} : std::move(windows);
}

/// Breaks that no longer fit are dropped.
void free_from(Truck& truck, double time) {
    truck.shift = {std::max(truck.shift.from, time), std::max(truck.shift.to, time)};
    double ready = truck.shift.from;
    std::erase_if(truck.breaks, [&](const Break& rest) {
        const double end = earliest_in(rest.windows, ready) + rest.duration;
        const bool fits = end != unlimited && end <= truck.shift.to + time_allowance(end);
        if (fits) ready = end;
        return !fits;
    });
}

/// A truck that has started has paid its rent, and used up part of its limits.
void go_on(Truck& truck, const Trip& trip, const Matrices& matrices) {
    double driving = 0;
    const std::string* hub = nullptr;
    for (const Stop& stop : std::span(trip.route.stops).first(trip.passed)) {
        if (stop.action == Action::rest) continue;
        if (hub != nullptr) driving += matrices.times().between(*hub, stop.hub) / truck.speed_factor;
        hub = &stop.hub;
    }
    const auto use = [](double& limit, double used) { limit = std::max(0.0, limit * (1 + 1e-14) - used); };
    use(truck.max_distance, trip.last().odometer.value());
    use(truck.max_driving_time, driving);
    truck.max_stops -= static_cast<double>(trip.stops_done);
    const double began =
        std::min(trip.route.stops.front().times.value().arrival, trip.ready.value_or(unlimited));
    truck.shift.to = std::max(truck.shift.from, std::min(truck.shift.to, began + truck.max_duration));
    truck.max_duration = unlimited;
    truck.start = trip.last().hub;
    truck.rent = 0;
    truck.under_way = trip.last().action != Action::end;
}

class DaySoFar {
public:
    DaySoFar(const Problem& problem, const Matrices& matrices, std::vector<Route> routes,
             const Events& events)
        : problem_(problem),
          matrices_(matrices),
          events_(events),
          rest_{problem, {}, {}},
          trips_(trips_of(problem, std::move(routes), events, rest_.repair)) {
        rest_.problem.warnings.clear();
        rest_.problem.change_penalty = 0;
        if (events.time) rest_.problem.planned_at = events.time;
    }

    Remainder remainder(const SolveOptions& options) && {
        const DividedFleet fleet = divide_fleet();
        advance_shipments(fleet);
        for (const Trip& trip : trips_) advance_truck(trip, fleet(trip.unit));
        for (Truck& truck : rest_.problem.trucks) free_from(truck, events_.time.value_or(0));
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
            end_ride_by_window(shipment, problem_.trucks[carrier].shift.from);
            shipment.on_board = fleet.trucks()[fleet({carrier, 1}).first].id;
        }
        for (const Trip& trip : trips_) {
            for (const Stop& stop : std::span(trip.route.stops).first(trip.passed)) {
                if (stop.action == Action::delivery) rest_.repair.delivered.push_back(stop.shipment);
                if (stop.action != Action::pickup) continue;
                Shipment& shipment = shipments[index.at(stop.shipment)];
                end_ride_by_window(shipment,
                                   std::min(stop.times.value().departure, trip.ready.value_or(unlimited)));
                shipment.from.clear();
                shipment.pickup_windows.clear();
                shipment.pickup_service = shipment.pickup_setup = 0;
                shipment.on_board = fleet.trucks()[fleet(trip.unit).first].id;
                rest_.loading.emplace(shipment.id,
                                      problem_.shipments[index.at(stop.shipment)].pickup_service);
            }
        }
        const std::set<std::string_view> delivered(rest_.repair.delivered.begin(),
                                                   rest_.repair.delivered.end());
        std::erase_if(shipments, [&](const Shipment& shipment) { return delivered.contains(shipment.id); });
    }

    void advance_truck(const Trip& trip, Unit unit) {
        Truck& truck = rest_.problem.trucks[unit.first];
        if (trip.started()) go_on(truck, trip, matrices_of(truck, matrices_));
        if (trip.started() || trip.left) {
            const std::size_t taken = truck.count == 1 ? std::min(trip.breaks_taken, truck.breaks.size()) : 0;
            truck.breaks.erase(truck.breaks.begin(),
                               truck.breaks.begin() + static_cast<std::ptrdiff_t>(taken));
            free_from(truck, trip.ready.value_or(0));
        }
        Route& route = rest_.kept.routes.emplace_back(Route{.truck = truck.id, .unit = unit.second});
        for (const Stop& stop : std::span(trip.route.stops).subspan(trip.passed)) {
            if (serves_shipment(stop)) route.stops.push_back({stop.action, stop.shipment});
        }
    }

    /// A truck that is on the road would lose what it has driven since its last stop, if it went on from
    /// there now. It gets as much of that time back as its old route needs.
    bool give_head_start(const Trip& trip, const Itinerary& itinerary, RouteEvaluator& evaluator) {
        double& from = rest_.problem.trucks[itinerary.truck].shift.from;
        const double ready = from;
        const auto works = [&](double time) {
            from = time;
            return evaluator.evaluate(itinerary).has_value();
        };
        double early = trip.left.value_or(ready);
        if (works(ready) || !works(early)) return works(ready);
        double late = ready;
        for (int step = 0; step < 30; ++step) {
            const double middle = std::midpoint(early, late);
            (works(middle) ? early : late) = middle;
        }
        rest_.has_head_starts = true;
        return works(std::max(trip.left.value(), early - 1e-6 * (ready - early)));
    }

    void price_old_routes() {
        const Problem& rest = rest_.problem;
        RouteEvaluator evaluator(rest, matrices_);
        const std::vector<Itinerary> itineraries = itineraries_of(rest, rest_.kept, true);
        std::vector<bool> planned(rest.shipments.size());
        for (std::size_t index = 0; index < trips_.size(); ++index) {
            const Trip& trip = trips_[index];
            const Itinerary& itinerary = itineraries[index];
            const Truck& truck = rest.trucks[itinerary.truck];
            if (itinerary.visits.empty() && !must_drive(rest, truck)) continue;
            for (const Visit visit : itinerary.visits) planned[visit.shipment] = true;
            Repair::Before before{unit_label(problem_, trip.route), itinerary.visits.size(),
                                  trip.route.distance - (trip.started() ? trip.last().odometer.value() : 0)};
            // A route that is late by now is priced by its distance.
            before.cost = give_head_start(trip, itinerary, evaluator)
                              ? evaluator.evaluate(itinerary).value().cost
                              : truck.rent + distance_rate(rest, truck) * before.distance;
            for (const Stop& stop :
                 std::span(trip.route.stops).subspan(trip.started() ? trip.passed - 1 : 0)) {
                if (stop.action != Action::rest) before.hubs.push_back(stop.hub);
            }
            rest_.repair.cost_before += before.cost;
            rest_.repair.before.push_back(std::move(before));
            old_trucks_.push_back(trip.route.truck);
        }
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
                  route_faults(problem, matrices, scheduler_for(problem, matrices), plan));
    std::vector<Route> routes = fresh ? std::move(fresh->routes) : retraced(problem, matrices, plan);
    Remainder rest = DaySoFar(problem, matrices, std::move(routes), events).remainder(options);
    if (!fresh) return rest;
    for (const std::string& warning : fresh->warnings)
        rest.problem.warnings.push_back("running plan: " + warning);
    return rest;
}

}  // namespace haulplan::rerouting
