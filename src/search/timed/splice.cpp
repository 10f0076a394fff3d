#include "search/timed/splice.hpp"

#include <algorithm>
#include <cassert>

#include "search/timed/detours.hpp"
#include "search/timed/rules/rebate.hpp"

namespace haulplan::search::timed {
namespace {

/// Moves the entries from `slot` on up by one, so that this entry is there twice.
template <class... Number>
void repeat_entry(int slot, int size, Number*... columns) {
    constexpr int step = 4;
    const auto move_up = [](auto* first) { std::memmove(first + 1, first, step * sizeof *first); };
    int beyond = slot + (size - slot + step - 1) / step * step;
    for (; beyond > slot; beyond -= step) (move_up(columns + beyond - step), ...);
}

/// Once the other arrays have the stop, which starts at `start` and holds the truck for `onwards` until the
/// next. It gives the stop's latest start with no further lateness.
float delay_elastic(Route& route, const Probe& probe, int slot, float start, float onwards, float pace) {
    const float due = route.due[slot] - onwards;
    route.cost += probe.late_price * std::max(start - probe.due, 0.0F) +
                  route.late_prices[slot] * std::max(start - due, 0.0F);
    const float limit = std::max(std::min(due, probe.due), start);
    const float reach = route.worked[slot + 1] - probe.service;
    repeat_entry(slot, route.size(), route.due.data(), route.slowdowns.data(), route.late_prices.data());
    const Ints lane{0, 1, 2, 3, 4, 5, 6, 7};
    for (int first = 0; first < route.slots(); first += lanes) {
        const Floats leg = pace * load_lanes(&route.slowdowns[first]) * load_lanes(&route.times[first]);
        const Floats arrival = load_lanes(&route.due[first]);
        const Floats own = limit - reach + load_lanes(&route.worked[first]) + leg;
        const Floats prices = load_lanes(&route.late_prices[first]);
        const Ints is_later = first + lane > slot;
        store_lanes(&route.due[first], is_later ? lane_max(arrival, load_lanes(&route.earliest[first]) + leg)
                                                : lane_min(arrival, own));
        const Floats with_own =
            (due <= limit ? prices : Floats{}) + (probe.due <= limit ? probe.late_price : 0);
        store_lanes(&route.late_prices[first], is_later | (own > arrival) ? prices : with_own);
    }
    return limit;
}

/// The two legs in place of one must be in the route already.
void delay(const TruckClass& truck, Route& route, const Probe& probe, int slot, float old_time) {
    const auto pace = static_cast<float>(truck.pace) * (route.due.empty() ? 1 : route.slowdowns[slot]);
    float* const earliest = route.earliest.data();
    float* const latest = route.latest.data();
    float* const worked = route.worked.data();
    const float* const times = route.times.data();
    const float way_in = pace * times[slot];
    const float onwards = probe.service + pace * times[slot + 1];
    const float shift = way_in + onwards - pace * old_time;
    const float reach = worked[slot] + way_in;
    const float start = std::max(earliest[slot] + way_in, probe.open);
    float limit = std::min(latest[slot] - onwards, probe.close);

    repeat_entry(slot, route.size(), earliest, latest, worked);
    const Ints lane{0, 1, 2, 3, 4, 5, 6, 7};
    for (int first = 0; first < route.slots(); first += lanes) {
        const Ints is_later = first + lane > slot;
        const Floats work = load_lanes(worked + first) + (is_later ? broadcast(shift) : Floats{});
        const Floats departure = load_lanes(earliest + first);
        const Floats arrival = load_lanes(latest + first);
        Floats leg = static_cast<float>(truck.pace) * load_lanes(times + first);
        if (!route.due.empty()) leg *= load_lanes(&route.slowdowns[first]);
        store_lanes(worked + first, work);
        store_lanes(earliest + first, is_later ? lane_max(departure, start - reach + work) : departure);
        store_lanes(latest + first, is_later ? arrival : lane_min(arrival, limit - reach + work + leg));
    }
    worked[slot + 1] = reach + probe.service;
    earliest[slot + 1] = start + probe.service;

    if (!route.due.empty())
        limit = delay_elastic(route, probe, slot, start, onwards, static_cast<float>(truck.pace));
    route.work += shift;
    route.free_start = std::max(start - reach, route.free_start - shift);
    route.latest_start = std::min(limit - reach, route.latest_start);
    const double duration =
        route.work + std::max<double>(route.free_start - route.latest_start, route.unplaced_breaks);
    route.cost +=
        truck.wage * (duration - route.duration) + truck.truck->cost_per_service_time * probe.service;
    route.duration = duration;
    route.break_slot += slot < route.break_slot ? 1 : 0;
}

void add_stop(const Instance& instance, Route& route, int stop, int slot) {
    const TruckClass& truck = instance.classes()[route.truck];
    Probe probe(instance, stop);
    if (instance.has_kinds()) probe.suit(instance, route.truck, stop);
    const float old_length = route.lengths[slot];
    const float old_time = route.times[slot];
    repeat_entry(slot, route.size(), route.activities.data(), route.hubs.data(), route.lengths.data(),
                 route.times.data());
    for (int dimension = 0; dimension < route.dimensions; ++dimension)
        repeat_entry(slot, route.size(), route.room(dimension));
    route.fill_gap(slot + 1, stop, probe.hub);
    for (int& position : route.reloads) position += position > slot ? 1 : 0;
    ++route.beyond_slots;

    const double length = double{route.lengths[slot]} + route.lengths[slot + 1] - old_length;
    const double time = double{route.times[slot]} + route.times[slot + 1] - old_time;
    route.length += length;
    route.time += time;
    route.cost += truck.per_length * length + truck.per_time * time;
    if (truck.timed) delay(truck, route, probe, slot, old_time);
}

/// On the legs from `first` up to, but without, `beyond`.
void take_room(Route& route, int first, int beyond, const Units* load) {
    for (int dimension = 0; dimension < route.dimensions; ++dimension) {
        const Units taken = load[dimension];
        if (taken == 0) continue;
        Units* const room = route.room(dimension);
        Units least = route.least_spare[dimension];
        for (int slot = first; slot < beyond; ++slot) least = std::min(least, room[slot] -= taken);
        route.least_spare[dimension] = least;
    }
}

}  // namespace

void splice(const Instance& instance, Route& route, int shipment, int first_slot, int last_slot) {
    assert(route.can_grow() && !route.relaxed && !route.empty());
    const Request& request = instance.request(shipment);
    const Units* const load = instance.load(shipment);
    vectorised([&] {
        for (int stop = request.first; stop <= request.last; ++stop)
            add_stop(instance, route, stop, stop == request.first ? first_slot : last_slot + 1);
        const int position = first_slot + 1;
        const auto next_reload = [&] { return std::ranges::upper_bound(route.reloads, position); };
        switch (request.form) {
            case Form::pair:
                return take_room(route, position, last_slot + 2, load);
            case Form::job:
                take_room(route, 0, position, load);
                return take_room(route, position, route.slots(), instance.collected(shipment));
            case Form::from_yard:
                return take_room(route, *std::prev(next_reload()), position, load);
            case Form::to_yard:
                return take_room(route, position, *next_reload(), load);
        }
    });
    ++route.shipments;
    route.stops += request.form == Form::job ? 1 : 2;
    route.cost += instance.fee(route.truck, shipment);
    route.state = Route::State::sketched;
    rebate::measure(instance, route);
}

}  // namespace haulplan::search::timed
