#include "search/linked/tour_moves.hpp"

#include <algorithm>

#include "search/linked/tuning.hpp"

namespace haulplan::search::linked {

/// After the run has grown by a stop.
void TourMoves::note_partner(Run& run) const {
    const int partner = run.last ^ 1;
    if (is_pickup(run.last)) {
        if (routes_.precedes(partner, run.ceiling)) run.ceiling = partner;
    } else if (routes_.precedes(partner, run.first)) {
        if (routes_.precedes(run.floor, partner)) run.floor = partner;
    } else {
        run.reversible = false;
    }
    if (run.ceiling != run.last) return;
    run.ceiling = routes_.end(routes_.route_of(run.first));
    for (int stop = run.first; stop != run.last; stop = routes_[stop].next) {
        if (routes_.precedes(run.last, stop ^ 1) && routes_.precedes(stop ^ 1, run.ceiling))
            run.ceiling = stop ^ 1;
    }
}

inline void TourMoves::try_place(const Run& run, double saving, int after, bool reversed) {
    const Node& node = routes_[after];
    const double cost = leg(after, reversed ? run.last : run.first) +
                        leg(reversed ? run.first : run.last, node.next) - node.leg +
                        (reversed ? run.reversal : 0) - saving;
    if (cost >= best_.cost || node.spare < 0 || routes_.route_of(after) != routes_.route_of(run.first))
        return;
    const bool earlier = routes_.precedes(node.next, run.first) && !routes_.precedes(after, run.floor);
    const bool later = routes_.precedes(run.last, after) && routes_.precedes(after, run.ceiling);
    if (earlier || later) best_ = {run.first, run.last, after, reversed, cost};
}

void TourMoves::try_run(const Run& run) {
    const int before = routes_[run.first].prev;
    const int beyond = routes_[run.last].next;
    const double ends = double{routes_[before].leg} + routes_[run.last].leg;
    const double turned = leg(before, run.last) + leg(run.first, beyond) + run.reversal - ends;
    if (run.reversible && turned < best_.cost) best_ = {run.first, run.last, before, true, turned};

    const double saving = ends - leg(before, beyond);
    if (saving + best_.cost <= 0) return;
    for (const int near : nearest_few(neighbours_.stops(run.first), tuning::tour_move_near)) {
        if (!routes_.served(shipment_of(near))) continue;
        try_place(run, saving, near, false);
        if (run.reversible) try_place(run, saving, routes_[near].prev, true);
    }
    for (const int near : nearest_few(neighbours_.stops(run.last), tuning::tour_move_near)) {
        if (!routes_.served(shipment_of(near))) continue;
        try_place(run, saving, routes_[near].prev, false);
        if (run.reversible) try_place(run, saving, near, true);
    }
}

/// By taking the run's shipments off and putting them back, so that the journal needs no other kind of edit.
void TourMoves::make_best() {
    const int route = routes_.route_of(best_.first);
    moved_.clear();
    for (int stop = best_.first; stop != routes_[best_.last].next; stop = routes_[stop].next)
        moved_.push_back(stop);
    if (best_.reversed) std::ranges::reverse(moved_);
    order_.clear();
    for (int node = routes_.start(route); node != routes_.end(route); node = routes_[node].next) {
        if (node == best_.first) {
            node = best_.last;
            continue;
        }
        order_.push_back(node);
        if (node == best_.after) order_.insert(order_.end(), moved_.begin(), moved_.end());
    }
    places_.resize(routes_.node_count());
    for (std::size_t place = 0; place < order_.size(); ++place)
        places_[order_[place]] = static_cast<int>(place);

    for (const int stop : moved_) {
        if (routes_.served(shipment_of(stop))) routes_.remove(shipment_of(stop));
    }
    const auto node_before = [&](int stop) {
        int place = places_[stop] - 1;
        while (routes_[order_[place]].spare < 0) --place;
        return order_[place];
    };
    for (const int stop : moved_) {
        const int shipment = shipment_of(stop);
        if (routes_.served(shipment)) continue;
        const Slot slot{node_before(pickup_of(shipment)), node_before(delivery_of(shipment))};
        if (!routes_.can_insert(shipment, slot)) return;
        routes_.insert(shipment, slot);
    }
}

bool TourMoves::improve(int stop, double bound) {
    if (!routes_.served(shipment_of(stop))) return false;
    best_ = {.cost = bound};
    const int route = routes_.route_of(stop);
    Run run{stop, stop, routes_.start(route), routes_.end(route)};
    note_partner(run);
    for (int length = 1 + random_.below(tuning::longest_moved_run); length > 0; --length) {
        const int next = routes_[run.last].next;
        if (!routes_.is_stop(next)) break;
        run.reversal += leg(next, run.last) - routes_[run.last].leg;
        run.last = next;
        note_partner(run);
        try_run(run);
    }
    if (best_.first != none) make_best();
    return best_.first != none;
}

}  // namespace haulplan::search::linked
