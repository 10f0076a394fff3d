#include "search/linked/exchange.hpp"

#include <array>

namespace haulplan::search::linked {

void swap_tails(Routes& routes, int cut, int other_cut) {
    const int own_end = routes.last_stop(routes.route_of(cut));
    const int other_end = routes.last_stop(routes.route_of(other_cut));
    if (own_end != cut) routes.move_run(cut, own_end, other_end);
    if (other_end != other_cut) routes.move_run(other_cut, other_end, cut);
}

void swap_heads(Routes& routes, int cut, int other_cut) {
    const int own_start = routes.start(routes.route_of(cut));
    const int other_start = routes.start(routes.route_of(other_cut));
    if (cut != own_start) routes.move_run(own_start, cut, other_cut);
    if (other_cut != other_start) routes.move_run(other_start, other_cut, own_start);
}

void move_shorter_run(Routes& routes, int before, int last, int after) {
    if (routes.route_of(before) != routes.route_of(after)) return routes.move_run(before, last, after);
    const auto [low, middle, high] =
        routes.precedes(after, before) ? std::array{after, before, last} : std::array{before, last, after};
    int in_first = low;
    int in_second = middle;
    while (in_first != middle && in_second != high) {
        in_first = routes[in_first].next;
        in_second = routes[in_second].next;
    }
    if (in_first == middle) {
        routes.move_run(low, middle, high);
    } else {
        routes.move_run(middle, high, low);
    }
}

}  // namespace haulplan::search::linked
