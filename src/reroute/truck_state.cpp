#include "reroute/truck_state.hpp"

#include <algorithm>
#include <utility>

#include "model/break_matching.hpp"
#include "model/break_orders.hpp"
#include "model/itinerary.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "model/windows.hpp"

namespace haulplan::rerouting {
namespace {

/// The record that holds for its first day alone.
Truck& today_of(const Problem& problem, Truck& type) {
    if (!type.days.empty() && type.first_day.empty()) type.first_day = {on_day(problem, type, 0)};
    return at_present(type);
}

std::span<const Stop> passed_stops(const Trip& trip) {
    return std::span(trip.route.stops).first(trip.passed);
}

void use_up(double& limit, double used) {
    limit = std::max(0.0, limit * (1 + 1e-14) - used);
}

/// It gives the driving so far.
double count_driving(const Trip& trip, double began, Truck& truck) {
    std::vector<Rest>& rests = truck.rests;
    double total = 0;
    double worked_until = std::min(began, truck.shift.from);
    const auto pause_until = [&](double time) {
        for (Rest& rest : rests) {
            if (time - worked_until + 1e3 * time_allowance(time) >= rest.duration)
                rest = {rest.after_driving, rest.duration, rest.after_duty, 0, time};
        }
    };
    const auto work = [&](double from, double until, bool drives) {
        if (until - from <= 1e3 * time_allowance(until)) return;
        pause_until(from);
        for (Rest& rest : rests) rest.driven += drives ? until - from : 0;
        total += drives ? until - from : 0;
        worked_until = until;
    };
    pause_until(began);
    double left = began;
    for (const Stop& stop : passed_stops(trip)) {
        const StopTimes& times = stop.times.value();
        work(std::exchange(left, times.departure), times.arrival, true);
        if (stop.action != Action::rest) work(times.start, times.departure, false);
    }
    // It may have rested where it stands, since its last stop.
    for (const Stop& stop :
         std::span(trip.route.stops).first(std::max(trip.rested, trip.passed)).subspan(trip.passed)) {
        const StopTimes& times = stop.times.value();
        if (stop.action != Action::rest || times.arrival > left + 1e3 * time_allowance(left)) break;
        left = times.departure;
        pause_until(left);
    }
    for (Rest& rest : rests) {
        rest.driven *= 1 - 1e-14;
        rest.since = rest.after_duty == unlimited ? std::nullopt : std::optional(rest.since.value_or(began));
    }
    return total;
}

double ground_covered(const Trip& trip, const Truck& truck, const Matrices& matrices) {
    double ground = 0;
    const std::string* hub = nullptr;
    for (const Stop& stop : passed_stops(trip)) {
        if (stop.action == Action::rest) continue;
        if (hub != nullptr)
            ground += matrices_of(truck, matrices).times().between(*hub, stop.hub) / truck.speed_factor;
        hub = &stop.hub;
    }
    return ground;
}

void count_trips(const Problem& problem, Trip& trip, Truck& truck) {
    const std::string* const base = base_of(problem, truck);
    if (base == nullptr || !counts_trips(truck)) return;
    bool at_base = false;
    for (const Stop& stop : passed_stops(trip)) {
        if (stop.action == Action::rest || !std::exchange(at_base, stop.hub == *base) || at_base) continue;
        truck.base = std::string(*base);
        truck.max_trips = std::max(0.0, truck.max_trips - 1);
    }
    const std::span<const Stop> ahead = std::span(trip.route.stops).subspan(trip.passed);
    const auto next =
        std::ranges::find_if(ahead, [](const Stop& stop) { return stop.action != Action::rest; });
    if (!at_base || !truck.base || next == ahead.end() || next->hub == *truck.base) return;
    const double departure = trip.last().times.value().departure;
    if (trip.ready != departure && !trip.left) return;
    if (trip.ready == departure)
        trip.ready = std::max(departure - truck.reload_time, problem.planned_at.value_or(0));
    if (departure - truck.reload_time < trip.ready) trip.left = departure - truck.reload_time;
}

/// A truck that has started has paid its rent, and used up part of its limits.
void go_on(const Problem& problem, const Matrices& matrices, Trip& trip, Truck& truck) {
    const double began =
        std::min(trip.route.stops.front().times.value().arrival, trip.ready.value_or(unlimited));
    const double driving = count_driving(trip, began, truck);
    use_up(truck.max_distance, trip.last().odometer.value());
    use_up(truck.max_driving_time, problem.traffic.empty() ? ground_covered(trip, truck, matrices) : driving);
    truck.max_stops -= static_cast<double>(trip.stops_done);
    count_trips(problem, trip, truck);
    std::erase_if(truck.breaks, [&](const Break& rest) {
        return rest.unless_off_duty && !truck.under_way && began > span_of(rest.windows).from;
    });
    const double last_end = std::max(truck.shift.from, began + std::exchange(truck.max_duration, unlimited));
    truck.shift.to = std::min(truck.shift.to, last_end);
    if (last_end != unlimited) truck.max_overtime = std::min(truck.max_overtime, last_end - truck.shift.to);
    truck.start = trip.last().hub;
    truck.rent = 0;
    truck.under_way = trip.last().action != Action::end;
    truck.on_duty = truck.under_way && truck.cost_per_time > 0;
}

void drop_breaks_taken(const Trip& trip, Truck& truck) {
    const auto matches = match_breaks(truck, trip.route);
    std::vector<std::size_t> taken;
    for (const auto& pause : std::span(matches).first(trip.breaks_done ? matches.size() : trip.rested)) {
        if (pause) taken.push_back(*pause);
    }
    if (trip.breaks_done) {
        for (std::size_t pause = 0; pause < truck.breaks.size(); ++pause) {
            if (std::ranges::count(taken, pause) == 0) taken.push_back(pause);
        }
        taken.resize(std::min(taken.size(), *trip.breaks_done));
    }
    std::ranges::sort(taken, std::greater{});
    for (const std::size_t pause : taken)
        truck.breaks.erase(truck.breaks.begin() + static_cast<std::ptrdiff_t>(pause));
}

}  // namespace

void begin_on_day(Truck& truck, std::size_t day) {
    if (day == 0) return;
    truck.days.erase(truck.days.begin(), truck.days.begin() + static_cast<std::ptrdiff_t>(day));
    truck.first_day.clear();
    truck.under_way = truck.on_duty = false;
}

void free_from(const Problem& problem, Truck& type, double time) {
    if (!type.days.empty() && time <= on_day(problem, type, 0).shift.from) return;
    Truck& truck = today_of(problem, type);
    truck.max_overtime = std::max(0.0, truck.max_overtime - std::max(0.0, time - truck.shift.to));
    truck.shift = {std::max(truck.shift.from, time), std::max(truck.shift.to, time)};
    Truck stretched{.shift = {truck.shift.from, truck.shift.to + truck.max_overtime},
                    .under_way = truck.under_way,
                    .breaks_in_order = truck.breaks_in_order};
    for (const Break& rest : truck.breaks) {
        stretched.breaks.push_back(rest);
        if (break_orders(stretched).orders.empty()) stretched.breaks.pop_back();
    }
    truck.breaks = std::move(stretched.breaks);
}

void put_at(const Problem& problem, Truck& type, const std::string& hub) {
    Truck& truck = today_of(problem, type);
    const std::string* const start = start_of(problem, truck);
    if (start != nullptr && *start == hub) return;
    if (start != nullptr && counts_trips(truck) && !truck.base) {
        truck.base = std::string(*start);
        truck.max_trips = std::max(0.0, truck.max_trips - 1);
    }
    truck.start = hub;
    truck.rent = type.lease = 0;
    truck.under_way = true;
    truck.on_duty = truck.cost_per_time > 0;
}

void advance_truck(const Problem& problem, const Matrices& matrices, Trip& trip, Truck& type) {
    if (trip.started()) type.lease = 0;
    if (trip.is_past || (!trip.started() && !trip.left && !trip.breaks_done)) return;
    Truck& truck = today_of(problem, type);
    if (type.count == 1) drop_breaks_taken(trip, truck);
    if (trip.started()) {
        truck = on_day(problem, truck, 0);
        go_on(problem, matrices, trip, truck);
    }
    free_from(problem, type, trip.ready.value_or(0));
}

}  // namespace haulplan::rerouting
