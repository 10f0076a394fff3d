#include "search/timed/moves.hpp"

#include <algorithm>
#include <cmath>

#include "search/timed/tuning.hpp"

namespace haulplan::search::timed {

void Moves::join(std::initializer_list<Piece> pieces, std::vector<int>& activities) const {
    activities.clear();
    for (const auto& [route, first, beyond, reversed] : pieces) {
        const auto nodes = routes_[route].activities.begin();
        const auto begun =
            activities.insert(activities.end(), nodes + first, nodes + std::max(first, beyond));
        if (reversed) std::reverse(begun, activities.end());
    }
    if (riders_.empty()) return;
    std::erase_if(activities,
                  [&](int stop) { return stop >= 0 && std::ranges::count(riders_, shipment_of(stop)) > 0; });
}

void Moves::rebuild(int route, std::initializer_list<Piece> pieces, int other,
                    std::initializer_list<Piece> other_pieces) {
    join(pieces, activities_);
    join(other_pieces, other_activities_);
    for (const int shipment : riders_) ruin_.take(shipment);
    riders_.clear();
    routes_.assign(route, routes_[route].truck, activities_);
    if (other == none) return;
    routes_.assign(other, routes_[other].truck, other_activities_);
    ruin_.remove_unsuited(route);
    ruin_.remove_unsuited(other);
}

/// Adds the pairs that have been picked up, and not yet delivered, by the position `last`.
void Moves::list_riders(int route, int last) {
    for (int position = 1; position <= last && instance_.count_of(Form::pair) > 0; ++position) {
        const int stop = routes_[route].activities[position];
        if (stop < 0 || instance_.activity(stop).form != Form::pair) continue;
        if (is_pickup(stop)) {
            riders_.push_back(shipment_of(stop));
        } else {
            std::erase(riders_, shipment_of(stop));
        }
    }
}

bool Moves::has_riders(int route, int last) {
    list_riders(route, last);
    const bool any = !riders_.empty();
    riders_.clear();
    return any;
}

/// One of their reloads: mostly one that comes at about the time of the reload at `first`.
std::vector<int>::const_iterator Moves::draw_reload(const Route& theirs, const Route& own, int first) {
    const bool timed = instance_.classes()[own.truck].timed && instance_.classes()[theirs.truck].timed;
    if (&theirs == &own || !timed || random_.chance(0.3))
        return theirs.reloads.begin() + random_.below(static_cast<int>(theirs.reloads.size()));
    const float time =
        std::lerp(own.earliest[first], own.aim(first - 1), static_cast<float>(random_.fraction()));
    return std::ranges::min_element(theirs.reloads, {},
                                    [&](int node) { return std::abs(theirs.earliest[node] - time); });
}

bool Moves::move_trips(int stop) {
    const int route = routes_.route_of(shipment_of(stop));
    if (route < 0) return false;
    const Route& own = routes_[route];
    const auto next = std::ranges::upper_bound(own.reloads, routes_.position_of(stop));
    if (next == own.reloads.begin() || next == own.reloads.end()) return false;
    const int first = *std::prev(next);
    const int last = *next;

    const int other = random_.chance(tuning::same_route) ? route : random_.pick(routes_.in_use());
    const Route& theirs = routes_[other];
    if (theirs.reloads.empty()) return false;
    const auto place = draw_reload(theirs, own, first);
    const int at = *place;
    if (other == route && (at == first || at == last)) return false;
    const bool swaps = other != route && std::next(place) != theirs.reloads.end() && random_.chance(0.5);
    if (has_riders(route, first) || has_riders(route, last) || has_riders(other, at) ||
        (swaps && has_riders(other, *std::next(place))))
        return false;

    const int end = own.slots();
    if (other == route) {
        const auto [low, middle, high] =
            at < first ? std::array{at, first, last} : std::array{first, last, at};
        rebuild(route, {{route, 1, low}, {route, middle, high}, {route, low, middle}, {route, high, end}});
    } else if (random_.chance(0.5)) {
        if (!is_in_time(own, first, theirs, at + 1) || !is_in_time(theirs, at, own, first + 1)) return false;
        rebuild(route, {{route, 1, first}, {other, at, theirs.slots()}}, other,
                {{other, 1, at}, {route, first, end}});
    } else {
        const int after = swaps ? *std::next(place) : at;
        rebuild(route, {{route, 1, first}, {other, at, after}, {route, last, end}}, other,
                {{other, 1, at}, {route, first, last}, {other, after, theirs.slots()}});
    }
    return true;
}

bool Moves::merge_trips(int route) {
    const Route& own = routes_[route];
    if (own.reloads.size() < 3) return false;
    const std::size_t index = 1 + random_.below(own.reloads.size() - 2);
    const int middle = own.reloads[index];
    const std::vector<Units>& capacity = instance_.classes()[own.truck].capacity;
    for (int dimension = 0; dimension < own.dimensions; ++dimension) {
        if (own.room(dimension)[own.reloads[index - 1]] + own.room(dimension)[middle] < capacity[dimension])
            return false;
    }
    rebuild(route, {{route, 1, middle}, {route, middle + 1, own.slots()}});
    return true;
}

/// It reloads only when it must.
void Moves::refit(int route, int truck) {
    const std::vector<Units>& capacity = instance_.classes()[truck].capacity;
    const std::size_t dimensions = capacity.size();
    const bool keeps_trips = capacity == instance_.classes()[routes_[route].truck].capacity;
    // The most on board in the trip so far, and then what it has collected.
    loads_.assign(2 * dimensions, 0);
    const auto add = [&](int stop) {
        bool fits = true;
        for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
            const Units load = instance_.load(shipment_of(stop))[dimension];
            loads_[dimension + (is_pickup(stop) ? dimensions : 0)] += load;
            loads_[dimension] = std::max(loads_[dimension], loads_[dimensions + dimension]);
            fits = fits && loads_[dimension] <= capacity[dimension];
        }
        return fits;
    };
    activities_.clear();
    for (const int stop : routes_[route].listing()) {
        if (stop < 0 && !keeps_trips) continue;
        const Form form = stop < 0 ? Form::job : instance_.activity(stop).form;
        if (!keeps_trips && (form == Form::from_yard || form == Form::to_yard) && !add(stop)) {
            activities_.push_back(reload);
            std::ranges::fill(loads_, 0);
            add(stop);
        }
        activities_.push_back(stop);
    }
    routes_.assign(route, truck, activities_);
    ruin_.remove_unsuited(route);
}

bool Moves::change_truck(int route, int truck) {
    const int old_truck = routes_[route].truck;
    if (truck == old_truck) return false;
    if (!routes_.available(truck)) {
        other_activities_ = routes_.in_use();
        std::erase_if(other_activities_, [&](int other) { return routes_[other].truck != truck; });
        if (other_activities_.empty()) return false;
        refit(random_.pick(other_activities_), old_truck);
    }
    refit(route, truck);
    return true;
}

bool Moves::divide(int stop, int truck) {
    const int route = routes_.route_of(shipment_of(stop));
    if (route < 0 || !routes_.available(truck)) return false;
    const int cut = routes_.position_of(stop);
    if (has_riders(route, cut)) return false;
    join({{route, 1, cut + 1}}, activities_);
    join({{route, cut + 1, routes_[route].slots()}}, other_activities_);
    if (std::ranges::none_of(other_activities_, [](int activity) { return activity >= 0; })) return false;
    routes_.assign(route, routes_[route].truck, activities_);
    ruin_.remove_unsuited(routes_.assign(none, truck, other_activities_));
    return true;
}

bool Moves::resize(int route) {
    if (routes_[route].empty()) return false;
    int best = none;
    double least = std::ranges::min(routes_[route].least_spare) < 0 ? unlimited : 0;
    for (const int truck : instance_.classes()[routes_[route].truck].substitutes) {
        const double price = routes_.substitution_price(route, truck);
        if (price >= least || !routes_.available(truck) || !routes_.can_substitute(route, truck)) continue;
        best = truck;
        least = price;
    }
    if (best != none) routes_.substitute(route, best);
    return best != none;
}

}  // namespace haulplan::search::timed
