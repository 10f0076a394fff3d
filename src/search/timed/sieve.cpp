#include "search/timed/sieve.hpp"

#include <algorithm>
#include <utility>

namespace haulplan::search::timed {

bool LoadingSieve::begin(int shipment, int route) {
    request_ = &instance_.request(shipment);
    route_ = &routes_[route];
    lifo_ = instance_.classes()[route_->truck].lifo;
    first_slot_ = 0;
    last_slot_ = route_->slots();
    clashes_.clear();
    if (request_->has_mates) {
        for (const int mate : instance_.mates(shipment).earlier) {
            if (routes_.route_of(mate) == route)
                first_slot_ = std::max(first_slot_, routes_.position_of(delivery_of(mate)));
        }
        for (const int mate : instance_.mates(shipment).later) {
            if (routes_.route_of(mate) == route)
                last_slot_ = std::min(last_slot_, routes_.position_of(delivery_of(mate)) - 1);
        }
    }
    return lifo_ || request_->goods != 0 || first_slot_ > 0 || last_slot_ < route_->slots();
}

std::pair<int, int> LoadingSieve::ride_of(const Insertion& insertion) const {
    const auto next_reload = std::ranges::upper_bound(route_->reloads, insertion.first);
    if (request_->form == Form::from_yard) return {*std::prev(next_reload), insertion.last};
    if (request_->form == Form::to_yard) return {insertion.first, *next_reload - 1};
    return {request_->form == Form::job ? 0 : insertion.first, insertion.last};
}

/// Whether all that is loaded during the ride comes off during it, and nothing else does. Orders of one trip
/// are stacked to suit, as are those on board from the start.
bool LoadingSieve::is_nested(int first, int last) const {
    int depth = 0;
    for (int node = first + 1; node <= last; ++node) {
        const int stop = route_->activities[node];
        if (stop < 0) {
            if (request_->form == Form::job) continue;
            return false;
        }
        const Form form = instance_.activity(stop).form;
        if (form == Form::pair ? (depth += is_pickup(stop) ? 1 : -1) < 0
                               : form != request_->form && request_->form != Form::job)
            return false;
    }
    return depth == 0;
}

void LoadingSieve::count_clashes() {
    const std::span<const std::size_t> foes = instance_.goods().foes(request_->goods);
    clashes_.assign(route_->size() + 1, 0);
    int reloaded = 0;
    int collected = 0;
    for (int node = 1; node < route_->slots(); ++node) {
        const int stop = route_->activities[node];
        if (stop < 0) {
            clashes_[reloaded = node] -= std::exchange(collected, 0);
            continue;
        }
        const Request& other = instance_.request(shipment_of(stop));
        if (other.goods == 0 || std::ranges::count(foes, static_cast<std::size_t>(other.goods)) == 0)
            continue;
        clashes_[node] += is_pickup(stop) ? 1 : -1;
        if (other.form == Form::to_yard) ++collected;
        if (other.form == Form::from_yard || other.form == Form::job)
            ++clashes_[other.form == Form::job ? 0 : reloaded];
    }
    int on_board = 0;
    int before = 0;
    for (int& entry : clashes_) {
        on_board += std::exchange(entry, before);
        before += on_board > 0 ? 1 : 0;
    }
}

bool LoadingSieve::admits(const Insertion& insertion) {
    if (insertion.last < first_slot_ || insertion.last > last_slot_) return false;
    // A new reload changes what is on board, so it is left to the trial.
    if (insertion.new_trip) return true;
    const auto [first, last] = ride_of(insertion);
    if (lifo_ && !is_nested(first, last)) return false;
    if (request_->goods == 0) return true;
    if (clashes_.empty()) count_clashes();
    return clashes_[last + 1] == clashes_[first];
}

}  // namespace haulplan::search::timed
