#include "fleet/insertion.hpp"

#include <algorithm>
#include <utility>

#include "fleet/tuning.hpp"
#include "model/quantity.hpp"

namespace haulplan::fleet {
namespace {

/// The legs into and out of one of the shipment's stops.
struct Approach {
    Approach(const Kind& kind, const StopRules& stop)
        : rules(stop),
          length_to(kind.lengths->to(stop.hub)),
          time_to(kind.times->to(stop.hub)),
          length_from(kind.lengths->from(stop.hub)),
          time_from(kind.times->from(stop.hub)) {}

    const StopRules& rules;
    search::LegLine length_to;
    search::LegLine time_to;
    const float* length_from;
    const float* time_from;
};

/// What a slot adds in the kind's two matrices.
struct Detour {
    float length;
    float time;

    friend Detour operator+(Detour a, Detour b) { return {a.length + b.length, a.time + b.time}; }
};

/// Leaves the node for `first`, and comes back to the next node from `last`.
Detour detour(const Node* node, const Approach& first, const Approach& last) {
    return {first.length_to[node->hub] + last.length_from[node[1].hub] - node->length,
            first.time_to[node->hub] + last.time_from[node[1].hub] - node->time};
}

}  // namespace

/// One pass along one tour.
template <bool intricate>
class SlotFinder::Scan {
public:
    Scan(SlotFinder& finder, int tour, double fixed)
        : finder_(finder),
          number_(tour),
          tour_(finder.roster_[tour]),
          nodes_(tour_.nodes().data()),
          kind_(finder.instance_.kinds()[tour_.kind()]),
          pace_(kind_.pace),
          rules_(finder.instance_.shipment(finder.shipment_)),
          pickup_(kind_, finder.instance_.stop(pickup_of(finder.shipment_))),
          delivery_(kind_, finder.instance_.stop(delivery_of(finder.shipment_))),
          haul_{pickup_.length_from[delivery_.rules.hub], pickup_.time_from[delivery_.rules.hub]},
          base_(fixed + kind_.truck->cost_per_service_time * service()) {}

    void run() {
        if (tour_.stops() + (rules_.paired ? 2 : 1) > kind_.truck->max_stops) return;
        if (rules_.paired) {
            scan_pair();
        } else {
            scan_single();
        }
    }

private:
    [[nodiscard]] double service() const { return pickup_.rules.service + delivery_.rules.service; }
    [[nodiscard]] float price(Detour added) const { return kind_.price(added.length, added.time); }
    [[nodiscard]] bool promising(float price) const { return base_ + price < finder_.best_.price; }

    /// The departure from a stop, or a time after doomsday if the truck is too late for it.
    [[nodiscard]] static double leave(const StopRules& stop, double arrival, int from_hub) {
        const double start = intricate ? start_at(stop, arrival) : std::max(arrival, stop.open);
        if (start > stop.close) return 2 * doomsday;
        return start + stop.service + (intricate && from_hub != stop.hub ? stop.setup : 0);
    }

    /// A next stop at the same hub may be spared its setup, which counts as an earlier arrival.
    [[nodiscard]] double reach_next(const Approach& stop, double departure, const Node* node) const {
        const double arrival = departure + pace_ * stop.time_from[node[1].hub];
        if (!intricate || node[1].hub != stop.rules.hub || node[1].stop == none) return arrival;
        return arrival - finder_.instance_.stop(node[1].stop).setup;
    }

    [[nodiscard]] bool delivers_in_time(const Node* node, double departure, int from_hub) const {
        const double left = leave(delivery_.rules, departure + pace_ * delivery_.time_to[from_hub], from_hub);
        return reach_next(delivery_, left, node) <= node[1].due;
    }

    /// The first position after which a stop that opens at this time leaves the rest of the tour a chance.
    [[nodiscard]] int first_position(const StopRules& stop) const {
        const double ready = intricate ? stop.open : stop.open + stop.service;
        int position = 0;
        while (position <= tour_.stops() && nodes_[position + 1].due < ready) ++position;
        return position;
    }

    [[nodiscard]] Detour added_by(int after_pickup, int after_delivery) const {
        const Node* const node = nodes_ + after_delivery;
        if (!rules_.paired) return detour(node, delivery_, delivery_);
        if (after_pickup == after_delivery) return detour(node, pickup_, delivery_) + haul_;
        return detour(nodes_ + after_pickup, pickup_, pickup_) + detour(node, delivery_, delivery_);
    }

    void offer(int after_pickup, int after_delivery, float price) {
        if (finder_.random_.chance(finder_.blink_)) return;
        if (!intricate) {
            finder_.best_ = {number_, after_pickup, after_delivery, base_ + price};
            return;
        }
        const Truck& truck = *kind_.truck;
        const Detour added = added_by(after_pickup, after_delivery);
        const double driving = pace_ * added.time;
        const double work = nodes_[tour_.stops() + 1].worked + driving + service();
        const bool by_distance = !truck.matrices.prices;
        // Around a leg with no road the sums mean nothing.
        if (tour_.plausible() &&
            (work > kind_.longest_work ||
             tour_.driving() + driving > with_allowance(truck.max_driving_time) ||
             (by_distance && tour_.length() + added.length > with_allowance(truck.max_distance)))) {
            return;
        }
        const double more_wages = std::max(truck.cost_per_time * work - tour_.wages(), 0.0);
        if (base_ + price + more_wages < finder_.best_.price)
            finder_.candidates_.push_back(
                {number_, after_pickup, after_delivery, base_ + price + more_wages});
    }

    /// Without intricate rules, only boardings that no other beats in both price and delay are kept.
    void board(const Boarding& boarding) {
        std::vector<Boarding>& boardings = finder_.boardings_;
        if (!intricate) {
            const auto beats = [](const Boarding& a, const Boarding& b) {
                return a.price <= b.price && a.delayed_start <= b.delayed_start;
            };
            if (std::ranges::any_of(boardings, [&](const Boarding& other) { return beats(other, boarding); }))
                return;
            if (finder_.random_.chance(finder_.blink_)) return;
            std::erase_if(boardings, [&](const Boarding& other) { return beats(boarding, other); });
        } else if (boardings.size() == tuning::most_boardings) {
            boardings.erase(std::ranges::max_element(boardings, {}, &Boarding::price));
        }
        boardings.push_back(boarding);
    }

    void try_pickup(int position) {
        const Node* const node = nodes_ + position;
        const double left =
            leave(pickup_.rules, node->departure + pace_ * pickup_.time_to[node->hub], node->hub);
        if (left > node[1].due) return;
        const float direct = price(detour(node, pickup_, delivery_) + haul_);
        if (promising(direct) && delivers_in_time(node, left, pickup_.rules.hub))
            offer(position, position, direct);

        const double arrival = reach_next(pickup_, left, node);
        const float alone = price(detour(node, pickup_, pickup_));
        if (arrival <= node[1].due && promising(alone))
            board({position, alone, arrival - (node->worked + pace_ * node->time)});
    }

    void try_delivery(int position) {
        const Node* const node = nodes_ + position;
        const float alone = price(detour(node, delivery_, delivery_));
        for (const Boarding& boarding : finder_.boardings_) {
            if (!promising(boarding.price + alone)) continue;
            if (delivers_in_time(node, std::max(node->departure, boarding.delayed_start + node->worked),
                                 node->hub))
                offer(boarding.after, position, boarding.price + alone);
        }
    }

    /// Whether the pickup could follow the node in time, and cheaply enough. Few can, so this has no branches
    /// that depend on the data, and the one on its result is well predicted.
    [[nodiscard]] bool may_board(const Node* node, float bound) const {
        const int next = node[1].hub;
        const float time_to = pickup_.time_to[node->hub];
        const float time_on = std::min(pickup_.time_from[next], haul_.time + delivery_.time_from[next]);
        const float length_on =
            std::min(pickup_.length_from[next], haul_.length + delivery_.length_from[next]);
        const float least =
            price({pickup_.length_to[node->hub] + length_on - node->length, time_to + time_on - node->time});
        const double start = std::max(node->departure + pace_ * time_to, pickup_.rules.open);
        const double lateness =
            std::max(start - pickup_.rules.close,
                     start + pickup_.rules.service + (intricate ? 0 : pace_ * time_on) - node[1].due);
        return std::max(lateness, static_cast<double>(least - bound)) <= 0;
    }

    void scan_pair() {
        std::vector<Boarding>& boardings = finder_.boardings_;
        const Units* const load = finder_.instance_.load(finder_.shipment_);
        boardings.clear();
        const int last = tour_.stops();
        for (int position = first_position(pickup_.rules); position <= last; ++position) {
            const auto bound = static_cast<float>(finder_.best_.price - base_);
            const Node* node = nodes_ + position;
            if (boardings.empty()) {
                for (; !may_board(node, bound); ++node) {
                    if (++position > last || node[1].departure > pickup_.rules.close) return;
                }
            } else if (node->departure > delivery_.rules.close) {
                return;
            }
            const bool can_board =
                boardings.empty() || (node->departure <= pickup_.rules.close && may_board(node, bound));
            if (!tour_.has_room(position, load)) {
                boardings.clear();
                continue;
            }
            if (intricate && rules_.max_ride != unlimited) {
                std::erase_if(boardings, [&](const Boarding& boarding) {
                    return node->worked - nodes_[boarding.after + 1].worked > rules_.max_ride;
                });
            }
            if (!boardings.empty() && node[1].due >= delivery_.rules.open) try_delivery(position);
            if (can_board) try_pickup(position);
        }
    }

    void scan_single() {
        const Units* const load = finder_.instance_.load(finder_.shipment_);
        const Units* const collected = finder_.instance_.collected(finder_.shipment_);
        int first = tour_.stops() + 1;
        while (first > 0 && tour_.has_room(first - 1, collected)) --first;
        for (int position = 0; position <= tour_.stops() && tour_.has_room(position, load); ++position) {
            const Node* const node = nodes_ + position;
            if (node->departure > delivery_.rules.close) return;
            const float alone = price(detour(node, delivery_, delivery_));
            if (position >= first && promising(alone) && delivers_in_time(node, node->departure, node->hub))
                offer(position, position, alone);
        }
    }

    SlotFinder& finder_;
    int number_;
    const Tour& tour_;
    const Node* nodes_;
    const Kind& kind_;
    double pace_;
    const ShipmentRules& rules_;
    Approach pickup_;
    Approach delivery_;
    Detour haul_;
    double base_;
};

void SlotFinder::begin(int shipment, double bound, double blink) {
    shipment_ = shipment;
    blink_ = blink;
    best_ = {.price = bound};
    candidates_.clear();
}

void SlotFinder::scan(int tour) {
    const int kind = roster_[tour].kind();
    const double fixed =
        (roster_.is_blank(tour) ? instance_.kinds()[kind].truck->rent : 0) + instance_.fee(kind, shipment_);
    if (!instance_.suits(kind, shipment_) || (roster_.is_blank(tour) && fixed > 0 && fixed >= best_.price))
        return;
    if (instance_.kinds()[kind].intricate) {
        Scan<true>(*this, tour, fixed).run();
        if (candidates_.size() > tuning::most_candidates) static_cast<void>(best());
    } else {
        Scan<false>(*this, tour, fixed).run();
    }
}

const Slot& SlotFinder::best() {
    for (int left = tuning::most_appraisals; left > 0 && !candidates_.empty(); --left) {
        const auto cheapest = std::ranges::min_element(candidates_, {}, &Slot::price);
        Slot slot = std::exchange(*cheapest, candidates_.back());
        candidates_.pop_back();
        if (slot.price >= best_.price) break;
        const auto appraisal = roster_.appraise(shipment_, slot);
        if (!appraisal) continue;
        slot.price = appraisal->cost - roster_[slot.tour].cost();
        slot.wages = appraisal->wages;
        if (slot.price < best_.price) best_ = slot;
    }
    candidates_.clear();
    return best_;
}

}  // namespace haulplan::fleet
