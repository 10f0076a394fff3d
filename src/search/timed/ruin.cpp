#include "search/timed/ruin.hpp"

#include <algorithm>
#include <cmath>

#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {

void Ruin::take(int shipment) {
    if (routes_.route_of(shipment) < 0 && !routes_.is_unassigned(shipment)) return;
    routes_.take(shipment);
    in_hand_.push_back(shipment);
}

void Ruin::recall(int stop, std::size_t usual) {
    const std::vector<int>& unassigned = routes_.unassigned();
    if (unassigned.size() <= usual) {
        while (!unassigned.empty()) take(unassigned.back());
        return;
    }
    const std::size_t most = 1 + random_.below(usual);
    if (routes_.is_unassigned(shipment_of(stop))) take(shipment_of(stop));
    for (const int other : neighbours_.of(stop)) {
        if (in_hand_.size() >= most) break;
        if (routes_.is_unassigned(shipment_of(other)) && random_.chance(0.7)) take(shipment_of(other));
    }
    while (in_hand_.size() <= most / 2) take(random_.pick(unassigned));
    if (!unassigned.empty()) take(random_.pick(unassigned));
}

Ruin::Stretch Ruin::stretch_around(int route, int position) const {
    Stretch stretch{route, std::max(1, position - tuning::string_spacing),
                    std::min(routes_[route].slots(), position + tuning::string_spacing)};
    for (const int node : routes_[route].reloads) {
        stretch.first = node < position ? std::max(stretch.first, node + 1) : stretch.first;
        stretch.beyond = node > position ? std::min(stretch.beyond, node) : stretch.beyond;
    }
    return stretch;
}

/// Now and then the string is longer, and spares a run in its middle.
void Ruin::take_string(const Stretch& trip, int position, int length) {
    const int stops = trip.beyond - trip.first;
    int spared = 0;
    if (length > 1 && length < stops && random_.chance(tuning::split))
        spared = 1 + random_.below(stops - length);
    const int span = length + spared;
    const int lowest = std::max(trip.first, position - span + 1);
    const int first = lowest + random_.below(std::min(position, trip.beyond - span) - lowest + 1);
    const int gap = spared > 0 ? 1 + random_.below(length - 1) : length;
    for (int index = 0; index < length; ++index)
        take(shipment_of(routes_[trip.route].activities[first + index + (index >= gap ? spared : 0)]));
}

void Ruin::remove_strings(int stop, double size) {
    // Their number is drawn first, and not the strings', since trips differ much in length.
    int wanted = 1 + static_cast<int>(random_.fraction() * (2 * size * tuning::mean_removed - 1));
    const double longest =
        1 + random_.fraction() *
                (2 * size *
                     (instance_.request(shipment_of(stop)).form == Form::pair ? tuning::pair_string
                                                                              : tuning::longest_string) -
                 2);
    ruined_.clear();
    const auto ruin_at = [&](int centre) {
        const int route = routes_.route_of(shipment_of(centre));
        if (route < 0) return;
        const int position = routes_.position_of(centre);
        const auto holds = [&](const Stretch& done) {
            return done.route == route && position >= done.first && position < done.beyond;
        };
        if (std::ranges::any_of(ruined_, holds)) return;
        const Stretch trip = ruined_.emplace_back(stretch_around(route, position));
        const int length =
            1 + static_cast<int>(random_.fraction() * std::min<double>(longest, trip.beyond - trip.first));
        take_string(trip, position, length);
        wanted -= length;
    };
    ruin_at(stop);
    for (const int other : neighbours_.of(stop)) {
        if (wanted <= 0) break;
        ruin_at(other);
    }
    routes_.close_gaps();
}

void Ruin::remove_for_swap(int stop) {
    const auto route_at = [&](int any) { return routes_.route_of(shipment_of(any)); };
    const int route = route_at(stop);
    const std::span<const int> near = neighbours_.of(stop, tuning::near_routes);
    const auto passing = std::ranges::find_if(near, [&](int other) {
        return route_at(other) >= 0 && route_at(other) != route && random_.chance(0.7);
    });
    if (route < 0 || passing == near.end()) return remove_strings(stop, 1);
    const int other = route_at(*passing);
    const std::span<const int> theirs = routes_[other].listing();
    int partner = *passing;
    for (int tries = 0; tries < tuning::swap_tries; ++tries) {
        const int candidate = random_.pick(theirs);
        if (candidate < 0 ||
            std::ranges::count(neighbours_.of(candidate, tuning::swap_near), route, route_at) == 0)
            continue;
        partner = candidate;
        break;
    }
    for (const auto& [own, position] :
         {std::pair(route, routes_.position_of(stop)), std::pair(other, routes_.position_of(partner))}) {
        const Stretch trip = stretch_around(own, position);
        take_string(trip, position,
                    1 + random_.below(std::min(tuning::swap_string, trip.beyond - trip.first)));
    }
    routes_.close_gaps();
}

void Ruin::clear(int route) {
    for (const int stop : routes_[route].listing()) {
        if (stop >= 0) take(shipment_of(stop));
    }
    routes_.close_gaps();
}

void Ruin::remove_mates() {
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
    for (std::size_t index = 0; index < in_hand_.size(); ++index) {
        const std::vector<int>& mates = instance_.mates(in_hand_[index]).all;
        if (mates.empty() ||
            !random_.chance(
                tuning::with_mates *
                std::min(1.0, std::pow(tuning::most_mates / static_cast<double>(mates.size()), 3))))
            continue;
        for (const int mate : mates) take(mate);
    }
    routes_.close_gaps();
}

void Ruin::remove_unsuited(int route) {
    if (!instance_.is_picky() && !instance_.has_links()) return;
    const int truck = routes_[route].truck;
    for (const int stop : routes_[route].listing()) {
        if (stop < 0) continue;
        const int shipment = shipment_of(stop);
        if (!instance_.suits(truck, shipment) ||
            (instance_.request(shipment).has_mates && !routes_.joins_mates(shipment, route, truck)))
            take(shipment);
    }
    routes_.close_gaps();
}

/// The position of a stop that may be to blame for a broken rule.
int Ruin::culprit(const Route& route) {
    int position = 1 + random_.below(route.slots() - 1);
    if (route.late_at != none) position = route.late_at - random_.below(3);
    for (int dimension = 0; dimension < route.dimensions; ++dimension) {
        if (route.least_spare[dimension] >= 0 || instance_.count_of(Form::job) == instance_.shipments())
            continue;
        const Units* const room = route.room(dimension);
        position = static_cast<int>(std::min_element(room, room + route.slots()) - room);
        if (route.activities[position] >= 0) continue;
        // Any order of the trip that begins here will do.
        const auto first = route.activities.begin() + position + 1;
        position +=
            1 + random_.below(static_cast<int>(
                    std::find_if(first, route.activities.end(), [](int stop) { return stop < 0; }) - first));
    }
    position = std::clamp(position, 1, route.slots() - 1);
    while (route.activities[position] < 0) position = position > 1 ? position - 1 : route.slots() - 1;
    return position;
}

bool Ruin::make_feasible(int route, int most) {
    for (; routes_[route].state == Route::State::infeasible; --most) {
        if (most == 0) return false;
        const Route& own = routes_[route];
        take(shipment_of(own.activities[culprit(own)]));
        routes_.close_gaps();
    }
    return true;
}

}  // namespace haulplan::search::timed
