#include "search/linked/insertion.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "search/linked/tuning.hpp"

namespace haulplan::search::linked {
namespace {

constexpr float never = std::numeric_limits<float>::infinity();

}  // namespace

void InsertionFinder::begin(const Request& request) {
    const Relaxation& instance = routes_.instance();
    const auto legs_at = [&](int stop) {
        return Legs{instance.legs().to(instance.hub(stop)), instance.legs().from(instance.hub(stop))};
    };
    load_ = instance.load(request.shipment);
    pickup_ = legs_at(pickup_of(request.shipment));
    delivery_ = legs_at(delivery_of(request.shipment));
    haul_ = instance.haul(request.shipment);
    charge_per_bulk_ = request.congestion / full_truck;
    charge_ = charge_per_bulk_ * static_cast<float>(instance.bulk(request.shipment));
    blink_ = request.careless ? tuning::careless_blink : tuning::blink;
    best_ = {};
    best_cost_ = request.bound;
}

inline void InsertionFinder::offer(Slot slot, float cost) {
    if (cost >= best_cost_ || random_.chance(blink_)) return;
    best_ = slot;
    best_cost_ = cost;
}

inline float InsertionFinder::pickup_cost(const Node& node) const {
    return weight(node) * pickup_.detour(node) + charge_ * pickup_.from[node.next_hub];
}

inline float InsertionFinder::delivery_cost(const Node& node) const {
    return weight(node) * delivery_.detour(node) + charge_ * delivery_.to[node.hub];
}

inline float InsertionFinder::direct_cost(const Node& node) const {
    return weight(node) * (Legs{pickup_.to, delivery_.from}.detour(node) + haul_) + charge_ * haul_;
}

Slot InsertionFinder::find_anywhere(const Request& request) {
    begin(request);
    for (const int route : routes_.routes_in_use()) {
        // The cheapest pickup so far from which the load can still be on board, with its ride up to here.
        Anchor boarded{none, never};
        for (int node = routes_.start(route); node != routes_.end(route); node = routes_[node].next) {
            if (!routes_.has_room(node, load_)) {
                boarded.detour = never;
                continue;
            }
            const Node& leg = routes_[node];
            offer({node, node}, direct_cost(leg));
            offer({boarded.node, node}, boarded.detour + delivery_cost(leg));
            boarded.detour += riding_cost(leg);
            if (const float cost = pickup_cost(leg); cost < boarded.detour) boarded = {node, cost};
        }
    }
    return best_;
}

/// Free of branches that depend on the data: they would be mispredicted half the time, and would keep the
/// matrix's cache misses from overlapping. An anchor without room gets an infinite detour instead.
inline std::span<InsertionFinder::Anchor> InsertionFinder::collect_anchors(int stop,
                                                                           std::span<const int> gaps,
                                                                           std::size_t breadth,
                                                                           std::vector<Anchor>& storage) {
    const auto lanes = nearest_few(neighbours_.lanes(shipment_of(stop)), breadth * tuning::lane_anchors);
    const auto stops = nearest_few(neighbours_.stops(stop), breadth * tuning::stop_anchors);
    const std::size_t most = gaps.size() + 2 * (lanes.size() + stops.size()) + 1;
    if (storage.size() < most) storage.resize(most);

    const Legs legs = is_pickup(stop) ? pickup_ : delivery_;
    const Node* const nodes = &routes_[0];
    const Units need = load_[0];
    Anchor* next = storage.data();
    const auto add = [&](int node, Units spare) {
        static constexpr std::array<float, 2> penalty{never, 0};
        *next++ = {node, legs.detour(nodes[node]) + penalty[spare >= need ? 1 : 0]};
    };
    // A stop on no route has no room, and so has the stale `prev` that it points to.
    const auto add_around = [&](int other) {
        const Node& node = nodes[other];
        add(other, node.spare);
        add(node.prev, nodes[node.prev].spare | (node.spare >> 63U));
    };
    for (const int node : gaps) add(node, nodes[node].spare);
    for (const int other : lanes) add_around(is_pickup(stop) ? pickup_of(other) : delivery_of(other));
    for (const int other : stops) add_around(other);
    const int route = random_.pick(routes_.routes_in_use());
    const int terminal = is_pickup(stop) ? routes_.start(route) : routes_.last_stop(route);
    add(terminal, nodes[terminal].spare);
    return {storage.data(), next};
}

/// One of a slot's two detours is at most half its cost. A smaller share misses some slots, and pays.
inline bool InsertionFinder::promising(const Anchor& anchor) const {
    const float room = best_cost_ - charge_ * haul_;
    return anchor.detour < tuning::anchor_share * room;
}

template <InsertionFinder::Way way>
inline bool InsertionFinder::scan(int anchor, int most_legs) {
    constexpr bool forward = way == Way::forward;
    if (!routes_.has_room(anchor, load_)) return true;
    offer({anchor, anchor}, direct_cost(routes_[anchor]));
    float so_far = forward ? pickup_cost(routes_[anchor]) : delivery_cost(routes_[anchor]);
    for (int node = anchor; most_legs > 0; --most_legs) {
        node = forward ? routes_[node].next : routes_[node].prev;
        if (!routes_.has_room(node, load_) || so_far >= best_cost_) return true;
        const Node& leg = routes_[node];
        offer(forward ? Slot{anchor, node} : Slot{node, anchor},
              so_far + (forward ? delivery_cost(leg) : pickup_cost(leg)));
        so_far += riding_cost(leg);
    }
    return false;
}

/// A short scan from every promising anchor, which is all that full trucks allow. Where there is room for
/// more, a long one from the best few. False if even one of those was cut short.
template <InsertionFinder::Way way>
bool InsertionFinder::scan_all(std::span<const Anchor> anchors) {
    unfinished_.clear();
    for (const Anchor& anchor : anchors) {
        if (promising(anchor) && !scan<way>(anchor.node, tuning::short_scan)) unfinished_.push_back(anchor);
    }
    bool complete = true;
    for (int left = tuning::long_scans; left > 0 && !unfinished_.empty(); --left) {
        const Anchor best = std::ranges::min(unfinished_, {}, &Anchor::detour);
        if (!promising(best)) break;
        complete = scan<way>(best.node, tuning::long_scan) && complete;
        std::erase_if(unfinished_, [&](const Anchor& anchor) { return anchor.node == best.node; });
    }
    return complete;
}

/// Where capacity is ample, a load may ride further than a scan looks. For each good pickup, this walks to
/// the best delivery anchor behind it.
void InsertionFinder::pair_up(std::span<const Anchor> pickups, std::span<const Anchor> deliveries) {
    for (const Anchor& pickup : pickups) {
        Anchor partner{none, best_cost_ - charge_ * haul_ - pickup.detour};
        if (!(partner.detour > 0)) continue;
        for (const Anchor& delivery : deliveries) {
            if (delivery.detour < partner.detour &&
                routes_.route_of(delivery.node) == routes_.route_of(pickup.node) &&
                routes_.precedes(pickup.node, delivery.node)) {
                partner = delivery;
            }
        }
        if (partner.node == none || !routes_.has_room(pickup.node, load_)) continue;
        float cost = pickup_cost(routes_[pickup.node]) + delivery_cost(routes_[partner.node]);
        for (int node = routes_[pickup.node].next; cost < best_cost_ && routes_.has_room(node, load_);
             node = routes_[node].next) {
            if (node == partner.node) {
                offer({pickup.node, node}, cost);
                break;
            }
            cost += riding_cost(routes_[node]);
        }
    }
}

Slot InsertionFinder::find_nearby(const Request& request, std::span<const int> gaps, std::size_t breadth) {
    if (routes_.routes_in_use().empty()) return {};
    begin(request);
    const auto pickups = collect_anchors(pickup_of(request.shipment), gaps, breadth, pickup_anchors_);
    const auto deliveries = collect_anchors(delivery_of(request.shipment), gaps, breadth, delivery_anchors_);
    const bool backward_complete = scan_all<Way::backward>(deliveries);
    if (!scan_all<Way::forward>(pickups) || !backward_complete) pair_up(pickups, deliveries);
    return best_;
}

}  // namespace haulplan::search::linked
