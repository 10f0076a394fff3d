#include "vroom/route_tracer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "haulplan/error.hpp"
#include "io/vroom/router.hpp"
#include "model/itinerary.hpp"
#include "model/quantity.hpp"
#include "model/rules.hpp"

namespace haulplan::vroom {
namespace {

using Step = VroomLabels::Step;

/// Downwards, but not for a trace of rounding.
double whole(double value) {
    return std::floor(value + 1e-4);
}

void add_load(Amounts& load, const Amounts& more, double sign) {
    for (std::size_t dimension = 0; dimension < more.size(); ++dimension)
        load[dimension] += sign * more[dimension];
}

void note_lateness(const Windows& windows, double start, io::VroomViolations& violations) {
    if (windows.empty()) return;
    const Window nearest = std::ranges::min(
        windows, {}, [&](const Window& window) { return std::max(window.from - start, start - window.to); });
    if (whole(start) < whole(nearest.from)) violations["lead_time"] = whole(nearest.from) - whole(start);
    if (whole(start) > nearest.to) violations["delay"] = whole(start) - whole(nearest.to);
}

class RouteTracer {
public:
    RouteTracer(const Problem& problem, const Truck& truck, std::span<const Step> steps)
        : problem_(problem),
          truck_(truck),
          common_{problem.distances, problem.durations},
          matrices_(matrices_of(truck, common_)),
          steps_(steps),
          hub_(start_of(problem, truck)),
          load_(truck.capacity.size()) {}

    TracedRoute run(TimeAim aim) && {
        for (const Step& step : steps_) {
            if (step.action == Action::job) add_load(load_, problem_.shipments[step.index].load, 1);
        }
        for (const Step& step : steps_) add_stop(step);
        std::optional<std::vector<double>> starts = soft_times(timed_, aim);
        // From a whole second, no rounded time of driving is longer than the true one.
        if (starts && aim == TimeAim::earliest_end &&
            starts->front() > std::max(whole(starts->front()), truck_.shift.from)) {
            timed_.front().forced.to = std::max(whole(starts->front()), truck_.shift.from);
            starts = soft_times(timed_, aim);
        }
        if (!starts)
            throw InputError(
                fmt::format("Infeasible route for vehicle {}: its steps cannot keep their service_at, "
                            "service_after and service_before",
                            truck_.id));
        add_times(*starts);
        note_violations(*starts);
        return {std::move(route_), std::move(notes_)};
    }

private:
    [[nodiscard]] std::string place_of(const std::string& hub) const {
        return io::location_text(std::ranges::find(problem_.hubs, hub, &Hub::id)->position.value());
    }

    /// It gives the leg's time.
    double drive_to(const std::string* hub) {
        const std::string* const from = std::exchange(hub_, hub);
        if (from == nullptr || hub == nullptr) return 0;
        const double time = matrices_.times().between(*from, *hub) / truck_.speed_factor;
        if (matrices_.durations) route_.distance += matrices_.distances->between(*from, *hub);
        if (matrices_.prices) price_ += matrices_.prices->between(*from, *hub);
        if (time + route_.distance == unreachable)
            throw io::RoutingError(fmt::format("Unfound route(s) from location {} to location {}",
                                               place_of(*from), place_of(*hub)));
        return time;
    }

    TimedStep serve(const Step& step, Stop& stop) {
        const Shipment& shipment = problem_.shipments[step.index];
        const bool pickup = step.action == Action::pickup;
        const std::string& hub = pickup ? shipment.from : shipment.to;
        const auto [service, setup] = work_of(truck_, shipment, pickup);
        const double dwell = service + (hub_ != nullptr && *hub_ == hub ? 0 : setup);
        stop.shipment = shipment.id;
        add_load(load_, shipment.load, pickup ? 1 : -1);
        add_load(load_, shipment.collected, 1);
        return {false, drive_to(&hub), dwell, pickup ? shipment.pickup_windows : shipment.delivery_windows};
    }

    void add_stop(const Step& step) {
        Stop stop{step.action};
        TimedStep timed{.windows = {{truck_.shift.from, unlimited}}};
        if (step.action == Action::rest) {
            timed = {true, 0, truck_.breaks[step.index].duration, truck_.breaks[step.index].windows};
            notes_.breaks.push_back(step.index);
        } else if (step.action == Action::end) {
            timed = {false, drive_to(end_of(problem_, truck_)), 0, {{0, truck_.shift.to}}};
        } else if (step.action != Action::start) {
            timed = serve(step, stop);
        }
        timed.forced = step.forced;
        if (hub_ != nullptr && !timed.is_break) stop.hub = *hub_;
        stop.load = load_;
        stop.odometer = route_.distance;
        timed_.push_back(std::move(timed));
        route_.stops.push_back(std::move(stop));
    }

    /// Before a break, the truck drives on for as long as it can.
    void add_times(const std::vector<double>& starts) {
        double ready = starts.front();
        double left = whole(ready);
        double work = 0;
        double driven = 0;
        for (std::size_t index = 0, next = 0; index < steps_.size(); ++index) {
            if (next < index) driven = 0;
            for (next = std::max(next, index); timed_[next].is_break;) ++next;
            const double leg = timed_[next].travel;
            const double arrival = std::min(ready + leg - driven, starts[index]);
            driven += arrival - ready;
            Stop& stop = route_.stops[index];
            if (index < next && leg > 0)
                *stop.odometer += (route_.stops[next].odometer.value() - *stop.odometer) * driven / leg;
            const double start = whole(starts[index]);
            stop.times = {whole(arrival), start, start - whole(arrival), start + timed_[index].dwell};
            driving_.push_back((driving_.empty() ? 0 : driving_.back()) + whole(arrival) - left);
            left = stop.times->departure;
            ready = starts[index] + timed_[index].dwell;
            work += timed_[index].dwell;
        }
        const double travel = price_ + truck_.cost_per_driving_time * driving_.back() +
                              distance_rate(problem_, truck_) * route_.distance;
        route_.cost = truck_.rent + whole(travel + 0.5) + whole(truck_.cost_per_service_time * work);
    }

    /// A delivery with no pickup before it, and a pickup with no delivery after it.
    void note_precedence() {
        std::map<std::size_t, std::size_t> pickups;
        for (std::size_t index = 0; index < steps_.size(); ++index) {
            const Step& step = steps_[index];
            if (step.action == Action::pickup) pickups.emplace(step.index, index);
            if (step.action == Action::delivery && pickups.erase(step.index) == 0)
                notes_.violations[index]["precedence"] = 0;
        }
        for (const auto& [shipment, index] : pickups) notes_.violations[index]["precedence"] = 0;
    }

    void note_violations(const std::vector<double>& starts) {
        double tasks = 0;
        for (std::size_t index = 0; index < steps_.size(); ++index) {
            const Stop& stop = route_.stops[index];
            io::VroomViolations& violations = notes_.violations.emplace_back();
            const auto note = [&](bool is_broken, std::string_view cause) {
                if (is_broken) violations[cause] = 0;
            };
            const auto is_over = [&](const Amounts& most) {
                return !most.empty() && !std::ranges::equal(stop.load, most, within_capacity);
            };
            const bool is_task = serves_shipment(stop);
            note_lateness(timed_[index].windows, starts[index], violations);
            note(is_over(truck_.capacity), "load");
            note(is_task && ++tasks > truck_.max_stops, "max_tasks");
            note(is_task && !has_skills_for(truck_, problem_.shipments[steps_[index].index]), "skills");
            note(driving_[index] > truck_.max_driving_time, "max_travel_time");
            note(std::round(stop.odometer.value()) > truck_.max_distance, "max_distance");
            note(stop.action == Action::rest && is_over(truck_.breaks[steps_[index].index].max_load),
                 "max_load");
        }
        note_precedence();
        notes_.misses_break =
            std::set(notes_.breaks.begin(), notes_.breaks.end()).size() < truck_.breaks.size();
    }

    const Problem& problem_;
    const Truck& truck_;
    Matrices common_;
    const Matrices& matrices_;
    std::span<const Step> steps_;
    /// Where the truck is; null at an open end.
    const std::string* hub_;
    Amounts load_;
    double price_ = 0;
    /// By step.
    std::vector<TimedStep> timed_;
    std::vector<double> driving_;
    Route route_{truck_.id};
    io::VroomRouteNotes notes_;
};

}  // namespace

TracedRoute trace_route(const Problem& problem, const Truck& truck, std::span<const Step> steps,
                        TimeAim aim) {
    return RouteTracer(problem, truck, steps).run(aim);
}

}  // namespace haulplan::vroom
