#include "reroute/handovers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haulplan/error.hpp"
#include "model/features.hpp"
#include "model/itinerary.hpp"
#include "model/truck_names.hpp"
#include "text/wording.hpp"

namespace haulplan::rerouting {

Handovers::Handovers(const Problem& problem, std::vector<Trip>& trips, const Events& events)
    : transfers_(problem), now_(events.time), is_timed_(has_times(problem) || events.time) {
    std::map<std::pair<std::string_view, std::string_view>, Side> firsts;
    for (Trip& trip : trips) {
        for (const Stop& stop : trip.route.stops) {
            if (!is_transfer(stop.action)) continue;
            const auto [other, is_first] = firsts.try_emplace({stop.shipment, stop.hub}, Side{&trip, &stop});
            if (!is_first) partners_.insert({{&stop, other->second}, {other->second.stop, {&trip, &stop}}});
        }
    }
    for (bool moved = true; std::exchange(moved, false);) {
        for (const auto& [place, first] : firsts) {
            const Side other = partners_.at(first.stop);
            const auto [giver, taker] =
                first.stop->action == Action::drop ? std::pair(first, other) : std::pair(other, first);
            if (giver.is_done() || !taker.is_done()) continue;
            if (events.progress && !giver.trip->is_past && !taker.trip->is_past) {
                throw InputError(fmt::format(
                    "{}: progress: {} has collected {} at {}, but {} has not dropped it yet", events.source,
                    printable(unit_label(problem, taker.trip->route)), quote(place.first),
                    quote(place.second), printable(unit_label(problem, giver.trip->route))));
            }
            pass_stops(*giver.trip, giver.trip->stops_done + 1);
            moved = true;
        }
    }
}

bool Handovers::still_carries(const Trip& trip, const Stop& loading) {
    return std::none_of(&loading + 1, trip.route.stops.data() + trip.passed,
                        [&](const Stop& stop) { return stop.shipment == loading.shipment; });
}

void Handovers::advance(const Trip& trip, const Stop& stop, const std::string& truck,
                        Shipment& shipment) const {
    if (stop.action == Action::collect) {
        if (still_carries(trip, stop)) shipment.on_board = truck;
        return;
    }
    --shipment.max_transfers;
    if (partners_.at(&stop).is_done()) return;
    shipment.on_board.reset();
    shipment.from = stop.hub;
    const double dropped = std::min(stop.times.value().start, now_.value_or(unlimited));
    if (is_timed_) shipment.pickup_windows = {{dropped + lag_at(stop), unlimited}};
}

Stop Handovers::kept(const Stop& stop) const {
    if (!is_transfer(stop.action)) return {stop.action, stop.shipment};
    if (stop.action == Action::collect && partners_.at(&stop).is_done())
        return {Action::pickup, stop.shipment};
    return {stop.action, stop.shipment, stop.hub};
}

Window Handovers::bounds(const Stop& stop) const {
    if (!is_transfer(stop.action) || partners_.at(&stop).is_done()) return {};
    if (stop.action == Action::collect) return {stop.times.value().start, unlimited};
    return {0, partners_.at(&stop).stop->times.value().start - lag_at(stop)};
}

}  // namespace haulplan::rerouting
