#include "search/linked/ruin.hpp"

#include <algorithm>

#include "search/linked/exchange.hpp"
#include "search/linked/tuning.hpp"

namespace haulplan::search::linked {

Ruin::Ruin(Routes& routes, const Neighbours& neighbours, Random& random)
    : routes_(routes),
      neighbours_(neighbours),
      random_(random),
      mean_removed_(tuning::mean_removed(routes.instance().shipments()) *
                    (1 + routes.instance().roominess())) {}

inline void Ruin::take(int shipment) {
    if (!routes_.served(shipment)) return;
    neighbours_.prefetch(shipment);
    routes_.remove(shipment);
    removed_.push_back(shipment);
}

void Ruin::take_string(int stop, int length) {
    if (!routes_.served(shipment_of(stop))) return;
    for (int back = random_.below(length); back > 0 && routes_.is_stop(routes_[stop].prev); --back)
        stop = routes_[stop].prev;
    string_.clear();
    for (; length > 0 && routes_.is_stop(stop); --length, stop = routes_[stop].next)
        string_.push_back(shipment_of(stop));
    for (const int shipment : string_) take(shipment);
}

void Ruin::strings_around(int stop) {
    const auto wanted =
        removed_.size() + static_cast<std::size_t>(1.5 + random_.fraction() * 2 * (mean_removed_ - 1.5));
    const int longest = 1 + random_.below(tuning::longest_string);
    take_string(stop, 1 + random_.below(longest));
    const bool by_lane = random_.chance(tuning::lane_ruin);
    for (const int other : by_lane ? neighbours_.lanes(shipment_of(stop)) : neighbours_.stops(stop)) {
        if (removed_.size() >= wanted) break;
        if (random_.chance(tuning::skip_neighbour)) continue;
        const int same_end = is_pickup(stop) ? pickup_of(other) : delivery_of(other);
        take_string(by_lane ? same_end : other, 1 + random_.below(longest));
    }
}

void Ruin::clear_route(int route, std::size_t most) {
    string_.clear();
    for (int stop = routes_[routes_.start(route)].next; routes_.is_stop(stop); stop = routes_[stop].next) {
        if (is_pickup(stop)) string_.push_back(shipment_of(stop));
        if (string_.size() > most) return;
    }
    for (const int shipment : string_) take(shipment);
}

/// Takes off each shipment whose pickup would overload the type. Gives up if they are too many.
bool Ruin::lighten(int route, int type) {
    for (int before = routes_.start(route); routes_.is_stop(routes_[before].next);) {
        const int stop = routes_[before].next;
        if (routes_.fits(stop, routes_[stop].next, type)) {
            before = stop;
        } else if (removed_.size() < tuning::most_removed_for_fleet) {
            take(shipment_of(stop));
        } else {
            return false;
        }
    }
    return true;
}

void Ruin::change_truck(int route, int type) {
    const int old_type = routes_.type_of(route);
    if (type == old_type || routes_.instance().types()[type].count() == 0 || !lighten(route, type)) return;
    if (!routes_.in_use(route)) return;
    if (routes_.available(type)) return routes_.retype(route, type);

    const std::vector<int>& in_use = routes_.routes_in_use();
    std::size_t index = random_.below(in_use.size());
    while (routes_.type_of(in_use[index]) != type) index = (index + 1) % in_use.size();
    const int holder = in_use[index];
    if (lighten(holder, old_type)) swap_tails(routes_, routes_.start(route), routes_.start(holder));
}

void Ruin::recall_unserved(std::size_t most) {
    const int count = routes_.instance().shipments();
    const int first = random_.below(count);
    for (int offset = 0; offset < count && removed_.size() < most; ++offset) {
        const int shipment = (first + offset) % count;
        if (!routes_.served(shipment)) removed_.push_back(shipment);
    }
}

}  // namespace haulplan::search::linked
