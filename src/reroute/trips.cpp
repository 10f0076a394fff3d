#include "reroute/trips.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/features.hpp"
#include "model/itinerary.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan::rerouting {
namespace {

StopTimes times_at(const Stop& stop) {
    return stop.times.value();
}

/// A stop whose service has begun will be finished.
std::size_t due_by(const Route& route, double time) {
    if (route.stops.empty() || time <= times_at(route.stops.front()).arrival) return 0;
    return std::ranges::count_if(route.stops, [&](const Stop& stop) {
        return serves_shipment(stop) && (times_at(stop).start < time || times_at(stop).departure <= time);
    });
}

void follow_schedule(Trip& trip, double time) {
    const std::vector<Stop>& stops = trip.route.stops;
    trip.ready = time;
    if (stops.empty()) return;
    pass_stops(trip, due_by(trip.route, time));
    double left = times_at(trip.started() ? trip.last() : stops.front()).departure;
    if (trip.started()) trip.ready = std::max(time, left);
    for (std::size_t index = trip.passed; index < stops.size(); ++index) {
        if (stops[index].action != Action::rest || times_at(stops[index]).start >= time) continue;
        if (trip.started() && times_at(stops[index]).arrival <= left) left = times_at(stops[index]).departure;
        trip.rested = index + 1;
        trip.ready = std::max(time, times_at(stops[index]).departure);
    }
    if (left < time) trip.left = left;
    if (stops.back().action == Action::end && times_at(stops.back()).arrival <= time && left < time) {
        trip.passed = stops.size();
        trip.left.reset();
    }
}

/// The breaks before its next stop that the schedule has ended by then.
void take_due_breaks(Trip& trip, double time) {
    const std::vector<Stop>& stops = trip.route.stops;
    for (std::size_t index = trip.passed; index < stops.size() && !serves_shipment(stops[index]); ++index) {
        if (stops[index].action == Action::rest && times_at(stops[index]).departure <= time)
            trip.rested = index + 1;
    }
}

void stand_at(Trip& trip, std::size_t count, const Problem& problem, const Events& events) {
    pass_stops(trip, count);
    trip.ready = events.time;
    if (events.time && trip.started()) take_due_breaks(trip, *events.time);
    if (!events.time && trip.started() && has_times(problem)) trip.ready = times_at(trip.last()).departure;
}

/// One entry of the events' `progress`.
class ProgressReport {
public:
    ProgressReport(const Problem& problem, const Events& events, std::size_t index)
        : problem_(problem),
          events_(events),
          index_(index),
          progress_(events.progress.value()[index]),
          unit_(find_unit(problem, progress_.truck, events, "progress", index)),
          label_(printable(unit_label(problem.trucks[unit_.first], unit_.second))) {}

    [[nodiscard]] Unit unit() const { return unit_; }
    [[noreturn]] void fail(std::string_view cause) const { refuse(events_, "progress", index_, cause); }
    [[nodiscard]] const std::string& label() const { return label_; }

    void apply_to(Trip& trip) const {
        const Truck truck = on_day(problem_, problem_.trucks[unit_.first], trip.day);
        if (progress_.done && progress_.stops_done > 0) fail(R"(give "stops_done" or "done", not both)");
        if (progress_.breaks_done > truck.breaks.size())
            fail(fmt::format("breaks_done is {}, but {} has {} to take", progress_.breaks_done.value(),
                             label_, counted(truck.breaks.size(), "break")));
        trip.breaks_done = progress_.breaks_done;
        if (progress_.by_schedule && events_.time) {
            follow_schedule(trip, *events_.time);
            if (progress_.at) trip.left.reset();
            return;
        }
        const std::size_t count =
            progress_.done ? put_done_first(trip, *progress_.done) : progress_.stops_done;
        const std::size_t stops = std::ranges::count_if(trip.route.stops, serves_shipment);
        if (count > stops)
            fail(fmt::format("stops_done is {}, but the plan gives {} {}", count, label_,
                             counted(stops, "stop")));
        if (count > 0 && events_.time && !truck.under_way && *events_.time < truck.shift.from)
            fail(fmt::format("{} cannot have finished {} by {}, since its shift starts at {}", label_,
                             counted(count, "stop"), time_text(problem_.clock, *events_.time),
                             time_text(problem_.clock, truck.shift.from)));
        stand_at(trip, count, problem_, events_);
    }

private:
    /// Deliveries that the driver has passed over come next. It gives the number of stops that are done.
    std::size_t put_done_first(Trip& trip, const std::vector<std::string>& done) const {
        std::vector<Stop>& stops = trip.route.stops;
        const auto delivers = [](const Stop& stop) {
            return stop.action == Action::delivery || stop.action == Action::job;
        };
        auto end = stops.begin();
        for (const std::string& id : done) {
            const auto stop = std::ranges::find_if(
                stops, [&](const Stop& any) { return delivers(any) && any.shipment == id; });
            if (stop == stops.end())
                fail(fmt::format("done: the plan does not have {} deliver {}", label_, quote(id)));
            end = std::max(end, stop + 1);
        }
        const auto is_done = [&](const Stop& stop) {
            return !delivers(stop) || std::ranges::count(done, stop.shipment) > 0;
        };
        return std::count_if(stops.begin(), std::stable_partition(stops.begin(), end, is_done),
                             serves_shipment);
    }

    const Problem& problem_;
    const Events& events_;
    std::size_t index_;
    const TruckProgress& progress_;
    Unit unit_;
    std::string label_;
};

void follow_progress(const Problem& problem, const Events& events, std::vector<Trip>& trips, Repair& repair) {
    std::set<Unit> listed;
    std::set<const Trip*> told;
    for_each_event(events.progress.value().size(), [&](std::size_t index) {
        const ProgressReport report(problem, events, index);
        const Unit unit = report.unit();
        if (!listed.insert(unit).second) report.fail(report.label() + " is listed twice");
        const auto trip = std::ranges::min_element(
            trips, {}, [&](const Trip& any) { return std::pair(any.unit != unit || any.is_past, any.day); });
        Trip idle{unit, {}};
        Trip& own = trip != trips.end() && trip->unit == unit && !trip->is_past ? *trip : idle;
        report.apply_to(own);
        if (&own != &idle) told.insert(&own);
    });
    for (Trip& trip : trips) {
        if (trip.is_past || told.contains(&trip)) continue;
        if (events.follow_schedule && events.time && !listed.contains(trip.unit)) {
            follow_schedule(trip, *events.time);
            continue;
        }
        stand_at(trip, 0, problem, events);
        if (listed.contains(trip.unit) || due_by(trip.route, events.time.value_or(0)) == 0) continue;
        repair.changes.push_back(
            {"note",
             unit_label(problem, trip.route) +
                 R"( is not under "progress", so it counts as having finished no stop; with "follow_schedule": true, it would be where the schedule puts it)"});
    }
}

}  // namespace

void pass_stops(Trip& trip, std::size_t count) {
    while (trip.stops_done < count) {
        const Stop& stop = trip.route.stops[trip.passed++];
        trip.stops_done += serves_shipment(stop) ? 1 : 0;
    }
    trip.rested = trip.passed;
}

std::size_t present_day(const Problem& problem, const Truck& truck, std::optional<double> time) {
    std::size_t day = 0;
    while (time && day + 1 < truck.days.size() &&
           on_day(problem, truck, day).shift.to + truck.max_overtime <= *time)
        ++day;
    return day;
}

std::vector<Trip> trips_of(const Problem& problem, std::vector<Route> routes, const Events& events,
                           Repair& repair) {
    const auto trucks = index_by_id(problem.trucks);
    std::vector<Trip> trips;
    trips.reserve(routes.size());
    for (Route& route : routes) {
        Trip& trip = trips.emplace_back(Trip{{trucks.at(route.truck), route.unit}, std::move(route)});
        const Truck& truck = problem.trucks[trip.unit.first];
        trip.day = find_day(problem.clock, truck, trip.route.day).value();
        trip.is_past = trip.day < present_day(problem, truck, events.time);
        if (trip.is_past) follow_schedule(trip, unlimited);
    }
    if (events.progress) {
        follow_progress(problem, events, trips, repair);
    } else if (events.time) {
        for (Trip& trip : trips) {
            if (!trip.is_past) follow_schedule(trip, *events.time);
        }
    }
    return trips;
}

}  // namespace haulplan::rerouting
