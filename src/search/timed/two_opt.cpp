#include <algorithm>

#include "search/timed/moves.hpp"
#include "search/timed/tuning.hpp"

// The moves that replace two legs.

namespace haulplan::search::timed {

double Moves::leg_price(const Route& route, int tail, int head) const {
    return instance_.classes()[route.truck].driving_price((*route.legs.lengths)(tail, head),
                                                          (*route.legs.times)(tail, head));
}

/// Whether the node `first` of one route could follow the node `last` of another, give or take the stop
/// between.
bool Moves::is_in_time(const Route& head, int last, const Route& tail, int first) const {
    return !instance_.classes()[head.truck].timed || !instance_.classes()[tail.truck].timed ||
           head.earliest[last] <= tail.aim(first - 1);
}

/// By more than a few shipments.
bool Moves::is_overloaded(const Route& route, Units load) const {
    const TruckClass& own = instance_.classes()[route.truck];
    Units capacity = own.capacity[0];
    for (const int truck : own.substitutes) {
        if (resizing_ && routes_.available(truck))
            capacity = std::max(capacity, instance_.classes()[truck].capacity[0]);
    }
    return static_cast<double>(load - capacity) * route.shipments >
           tuning::two_opt_overload * static_cast<double>(capacity);
}

/// Where all loads are on board from the start: whether they would then fit, give or take a few.
bool Moves::has_room(const Route& head, int last, const Route& tail, int first) const {
    if (instance_.yard() != none || !instance_.only_delivers()) return true;
    const Units load = head.room(0)[last] - head.room(0)[0] + instance_.classes()[tail.truck].capacity[0] -
                       tail.room(0)[first - 1];
    return !is_overloaded(head, load);
}

bool Moves::reverse(int route, int one, int other, double allowance) {
    const Route& own = routes_[route];
    const int shift = random_.below(2);
    const int first = std::min(one, other) + shift;
    const int last = std::max(one, other) + shift - 1;
    if (first >= last) return false;
    const auto price = [&](int tail, int head) { return leg_price(own, own.hubs[tail], own.hubs[head]); };
    if (price(first - 1, last) + price(first, last + 1) - price(first - 1, first) - price(last, last + 1) >
        allowance)
        return false;
    const auto is_fixed = [&](int stop) { return stop < 0 || instance_.activity(stop).form == Form::pair; };
    if (std::any_of(&own.activities[first], &own.activities[last + 1], is_fixed)) return false;
    if (instance_.activity(own.activities[last]).open > instance_.aim(own.activities[first])) return false;
    rebuild(route, {{route, 1, first}, {route, first, last + 1, true}, {route, last + 1, own.slots()}});
    return true;
}

bool Moves::swap_tails(int route, int cut, int other, int other_cut, double allowance) {
    const Route& own = routes_[route];
    const Route& theirs = routes_[other];
    if (!is_in_time(own, cut, theirs, other_cut + 1) || !is_in_time(theirs, other_cut, own, cut + 1) ||
        !has_room(own, cut, theirs, other_cut + 1) || !has_room(theirs, other_cut, own, cut + 1))
        return false;
    const double added = leg_price(own, own.hubs[cut], theirs.hubs[other_cut + 1]) -
                         leg_price(own, own.hubs[cut], own.hubs[cut + 1]) +
                         leg_price(theirs, theirs.hubs[other_cut], own.hubs[cut + 1]) -
                         leg_price(theirs, theirs.hubs[other_cut], theirs.hubs[other_cut + 1]);
    if (added > allowance) return false;
    list_riders(route, cut);
    list_riders(other, other_cut);
    if (std::ssize(riders_) > tuning::most_riders) {
        riders_.clear();
        return false;
    }
    rebuild(route, {{route, 1, cut + 1}, {other, other_cut + 1, theirs.slots()}}, other,
            {{other, 1, other_cut + 1}, {route, cut + 1, own.slots()}});
    return true;
}

/// One route drives its head and then the other's backwards. The other does so with their tails.
bool Moves::join_heads(int route, int cut, int other, int other_cut, double allowance) {
    const Route& own = routes_[route];
    const Route& theirs = routes_[other];
    const double added = leg_price(own, own.hubs[cut], theirs.hubs[other_cut]) -
                         leg_price(own, own.hubs[cut], own.hubs[cut + 1]) +
                         leg_price(theirs, own.hubs[cut + 1], theirs.hubs[other_cut + 1]) -
                         leg_price(theirs, theirs.hubs[other_cut], theirs.hubs[other_cut + 1]);
    if (added > allowance) return false;
    const auto delivered = [](const Route& any, int first, int last) {
        return any.room(0)[last] - any.room(0)[first];
    };
    if (is_overloaded(own, delivered(own, 0, cut) + delivered(theirs, 0, other_cut)) ||
        is_overloaded(
            theirs, delivered(own, cut, own.slots() - 1) + delivered(theirs, other_cut, theirs.slots() - 1)))
        return false;
    rebuild(route, {{route, 1, cut + 1}, {other, 1, other_cut + 1, true}}, other,
            {{route, cut + 1, own.slots(), true}, {other, other_cut + 1, theirs.slots()}});
    return true;
}

bool Moves::two_opt(int stop, double allowance, bool resizing) {
    resizing_ = resizing;
    const int route = routes_.route_of(shipment_of(stop));
    if (route < 0) return false;
    const int position = routes_.position_of(stop);
    const bool reversible = instance_.count_of(Form::job) == instance_.shipments() &&
                            !instance_.classes()[routes_[route].truck].timed;
    return std::ranges::any_of(neighbours_.of(stop, tuning::two_opt_partners), [&](int next) {
        const int other = routes_.route_of(shipment_of(next));
        if (other < 0 || random_.chance(0.3)) return false;
        const int other_position = routes_.position_of(next);
        const int back = random_.below(2);
        if (other == route) return reverse(route, position, other_position, allowance);
        if (reversible && random_.chance(0.5))
            return join_heads(route, position - back, other, other_position - back, allowance);
        return swap_tails(route, position - back, other, other_position + back - 1, allowance);
    });
}

}  // namespace haulplan::search::timed
