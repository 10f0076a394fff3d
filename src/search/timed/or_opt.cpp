#include <algorithm>

#include "search/timed/moves.hpp"
#include "search/timed/tuning.hpp"

// The move that replaces three legs.

namespace haulplan::search::timed {

bool Moves::is_free(Cut cut) const {
    const Route& own = routes_[cut.route];
    return instance_.count_of(Form::pair) == 0 ||
           own.room(0)[cut.slot] == instance_.classes()[own.truck].capacity[0];
}

std::optional<Moves::Cut> Moves::cut_before(int stop) const {
    const int route = routes_.route_of(shipment_of(stop));
    if (route < 0 || (instance_.activity(stop).form == Form::pair && !is_pickup(stop))) return std::nullopt;
    const Cut cut{route, routes_.position_of(stop) - 1};
    return is_free(cut) ? std::optional(cut) : std::nullopt;
}

/// What it adds if the one cut leads on to where the other does now.
double Moves::redirection(Cut head, Cut tail) const {
    const Route& own = routes_[head.route];
    return leg_price(own, own.hubs[head.slot], routes_[tail.route].hubs[tail.slot + 1]) -
           leg_price(own, own.hubs[head.slot], own.hubs[head.slot + 1]);
}

/// Whether the pieces could be driven between these slots of a route, but for one stop, if the new legs took
/// no time.
bool Moves::fits_between(const Route& taker, int first_slot, int last_slot,
                         std::initializer_list<Piece> pieces) const {
    const TruckClass& truck = instance_.classes()[taker.truck];
    if (!truck.timed) return true;
    const double due = taker.aim(last_slot);
    double time = taker.earliest[first_slot];
    int late = 0;
    for (const Piece& piece : pieces) {
        const Route& own = routes_[piece.route];
        for (int node = piece.first; node < piece.beyond && late <= 1; ++node) {
            if (own.activities[node] < 0) continue;
            const Activity& activity = instance_.activity(own.activities[node]);
            if (time > instance_.aim(own.activities[node]) || activity.open > due) {
                ++late;
                continue;
            }
            time = std::max(time, activity.open) + activity.service;
            if (node + 1 < piece.beyond) time += truck.pace * own.times[node];
        }
    }
    return late <= 1 && time <= due;
}

/// The stops between the first two cuts go to the third.
bool Moves::move_run(Cut before, Cut last, Cut after) {
    const int route = before.route;
    const int first = before.slot + 1;
    const int beyond = last.slot + 1;
    const int at = after.slot + 1;
    const bool within = after.route == route;
    if (last.route != route || first >= beyond || (within && at >= first && at <= beyond)) return false;
    const Route& own = routes_[route];
    const Route& theirs = routes_[after.route];
    if (std::ranges::lower_bound(own.reloads, first) != std::ranges::lower_bound(own.reloads, beyond))
        return false;
    const auto parts_pairs = [&] { return has_riders(route, before.slot) || has_riders(route, last.slot); };
    if (within) {
        const auto [low, middle, high] =
            at < first ? std::array{at, first, beyond} : std::array{first, beyond, at};
        if (!fits_between(own, low - 1, high - 1, {{route, middle, high}, {route, low, middle}}) ||
            parts_pairs())
            return false;
        rebuild(route,
                {{route, 1, low}, {route, middle, high}, {route, low, middle}, {route, high, own.slots()}});
        return true;
    }
    const Units load = instance_.classes()[theirs.truck].capacity[0] - theirs.least_spare[0] +
                       own.room(0)[last.slot] - own.room(0)[before.slot];
    if ((instance_.yard() == none && instance_.only_delivers() && is_overloaded(theirs, load)) ||
        !fits_between(theirs, after.slot, after.slot, {{route, first, beyond}}) || parts_pairs())
        return false;
    rebuild(route, {{route, 1, first}, {route, beyond, own.slots()}}, after.route,
            {{after.route, 1, at}, {route, first, beyond}, {after.route, at, theirs.slots()}});
    return true;
}

bool Moves::or_opt(int stop, double allowance) {
    resizing_ = false;
    const int route = routes_.route_of(shipment_of(stop));
    if (route < 0) return false;
    Cut one{route, routes_.position_of(stop)};
    while (one.slot + 1 < routes_[route].slots() && !is_free(one)) ++one.slot;
    const int partners =
        instance_.count_of(Form::pair) > 0 ? tuning::or_opt_pair_partners : tuning::or_opt_partners;
    const auto near = [&](Cut cut) {
        const int node = routes_[cut.route].activities[cut.slot];
        return node < 0 ? std::span<const int>() : neighbours_.of(node, partners);
    };
    for (const int next : near(one)) {
        const std::optional<Cut> two = cut_before(next);
        if (!two || two == one || random_.chance(0.2)) continue;
        const double so_far = redirection(one, *two);
        if (so_far >= allowance) continue;
        for (const int other : near(*two)) {
            const std::optional<Cut> three = cut_before(other);
            if (!three || so_far + redirection(*two, *three) + redirection(*three, one) > allowance) continue;
            if (move_run(one, *two, *three) || move_run(*two, *three, one) || move_run(*three, one, *two))
                return true;
        }
    }
    return false;
}

}  // namespace haulplan::search::timed
