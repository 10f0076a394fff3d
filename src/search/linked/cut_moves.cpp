#include "search/linked/cut_moves.hpp"

#include <bit>

#include "search/linked/exchange.hpp"
#include "search/linked/tuning.hpp"

namespace haulplan::search::linked {

bool CutMoves::tail_fits(int cut, int type) const {
    return routes_.fits(cut, routes_.end(routes_.route_of(cut)), type);
}

bool CutMoves::head_fits(int cut, int type) const {
    return routes_.fits(routes_.start(routes_.route_of(cut)), cut, type);
}

/// What it adds if the cut `head` leads on to where the cut `tail` does now.
inline double CutMoves::redirect(int head, int tail) const {
    const Node& node = routes_[head];
    return static_cast<double>(routes_.instance().legs()(node.hub, routes_[tail].next_hub)) -
           static_cast<double>(node.leg);
}

/// The cuts that lead to a pickup near this one, and the two ends of a random route.
template <class Visit>
void CutMoves::each_cut_near(int cut, Visit visit) {
    if (routes_.is_stop(cut)) {
        const auto near = nearest_few(neighbours_.stops(cut), tuning::exchange_near);
        // A stop that is alone on board follows a cut. A mask of those first spares a hard branch for each.
        std::uint64_t follows_cut = 0;
        for (std::size_t index = 0; index < near.size(); ++index) {
            const int stop = near[index];
            const int alone = is_pickup(stop) ? routes_.instance().bulk(shipment_of(stop)) : none;
            follows_cut |= static_cast<std::uint64_t>(routes_[stop].fill == alone) << index;
        }
        for (; follows_cut != 0; follows_cut &= follows_cut - 1) {
            const Node& pickup = routes_[near[std::countr_zero(follows_cut)]];
            if (pickup.spare >= 0) visit(pickup.prev);
        }
    }
    const int route = random_.pick(routes_.routes_in_use());
    visit(routes_.start(route));
    visit(routes_.last_stop(route));
}

/// Cuts of two routes lead on to where the other did. Either truck may take either result.
void CutMoves::try_two(int a, int b) {
    const double driving = redirect(a, b) + redirect(b, a);
    const bool nothing_through_a = at_start(a) && at_end(b);
    const bool nothing_through_b = at_start(b) && at_end(a);

    const double tails =
        driving - (nothing_through_a ? rent_at(a) : 0) - (nothing_through_b ? rent_at(b) : 0);
    if (tails < best_.cost && !(at_end(a) && at_end(b)) && tail_fits(a, type_at(b)) &&
        tail_fits(b, type_at(a))) {
        best_ = {Kind::swap_tails, a, b, none, tails};
    }
    if (type_at(a) == type_at(b)) return;
    const double heads =
        driving - (nothing_through_a ? rent_at(b) : 0) - (nothing_through_b ? rent_at(a) : 0);
    if (heads < best_.cost && !(at_start(a) && at_start(b)) && head_fits(a, type_at(b)) &&
        head_fits(b, type_at(a))) {
        best_ = {Kind::swap_heads, a, b, none, heads};
    }
}

void CutMoves::try_move_run(int before, int last, int after, double driving) {
    const double cost = driving - (at_start(before) && at_end(last) ? rent_at(before) : 0);
    if (cost < best_.cost && routes_.can_move_run(before, last, after))
        best_ = {Kind::move_run, before, last, after, cost};
}

/// `a` leads on to where `b` did, `b` to where `c` did, and `c` to where `a` did.
void CutMoves::try_three(int a, int b, int c, double driving) {
    const int route_a = routes_.route_of(a);
    const int route_b = routes_.route_of(b);
    const int route_c = routes_.route_of(c);
    if (route_a == route_b) try_move_run(a, b, c, driving);
    if (route_b == route_c) try_move_run(b, c, a, driving);
    if (route_c == route_a) try_move_run(c, a, b, driving);
    const bool three_routes = route_a != route_b && route_b != route_c && route_c != route_a;
    if (!three_routes || type_at(a) != type_at(b) || type_at(a) != type_at(c)) return;

    const auto saved = [&](int cut, int next) { return at_start(cut) && at_end(next) ? rent_at(cut) : 0; };
    const double cost = driving - saved(a, b) - saved(b, c) - saved(c, a);
    if (cost < best_.cost) best_ = {Kind::rotate_tails, a, b, c, cost};
}

/// Another truck takes over what follows the cut, or what leads up to it.
void CutMoves::try_split(int cut) {
    const Relaxation& instance = routes_.instance();
    const int type =
        random_.chance(0.5) ? type_at(cut) : random_.below(static_cast<int>(instance.types().size()));
    if (at_start(cut) || at_end(cut) || !routes_.available(type)) return;
    const Node& node = routes_[cut];
    const double cost = instance.types()[type].rent + instance.legs()(node.hub, instance.base()) +
                        instance.legs()(instance.base(), node.next_hub) - node.leg;
    if (cost >= best_.cost) return;
    const bool tail = tail_fits(cut, type);
    if (!tail && !head_fits(cut, type)) return;
    best_ = {tail ? Kind::swap_tails : Kind::swap_heads, cut,
             routes_.start(routes_.open_route(type, random_)), none, cost};
}

void CutMoves::make_best() {
    switch (best_.kind) {
        case Kind::nothing:
            break;
        case Kind::move_run:
            move_shorter_run(routes_, best_.a, best_.b, best_.c);
            break;
        case Kind::swap_tails:
            swap_tails(routes_, best_.a, best_.b);
            break;
        case Kind::swap_heads:
            swap_heads(routes_, best_.a, best_.b);
            break;
        case Kind::rotate_tails:
            swap_tails(routes_, best_.a, best_.b);
            swap_tails(routes_, best_.b, best_.c);
            break;
    }
}

bool CutMoves::exchange(int cut, double bound) {
    best_ = {.cost = bound};
    each_cut_near(cut, [&](int second) {
        if (second == cut) return;
        if (routes_.route_of(second) != routes_.route_of(cut)) try_two(cut, second);
        // Some rotation of a good exchange gains at every step, so one that starts with a loss can be
        // dropped.
        const double so_far = redirect(cut, second);
        if (so_far - routes_[second].leg >= best_.cost + (at_start(second) ? rent_at(second) : 0)) return;
        each_cut_near(second, [&](int third) {
            if (third == cut || third == second) return;
            const double driving = so_far + redirect(second, third) + redirect(third, cut);
            const bool may_save_rent = at_start(cut) || at_start(second) || at_start(third);
            if (driving < best_.cost || may_save_rent) try_three(cut, second, third, driving);
        });
    });
    try_split(cut);
    make_best();
    return best_.kind != Kind::nothing;
}

}  // namespace haulplan::search::linked
