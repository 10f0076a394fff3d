#include "search/linked/routes.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

namespace haulplan::search::linked {
namespace {

/// Twice as many as can be in use, so that a random one is soon a free one.
int route_count(const Relaxation& instance) {
    std::int64_t trucks = 0;
    for (const TruckClass& type : instance.types()) trucks += type.count();
    return 2 * static_cast<int>(std::min<std::int64_t>(trucks, instance.shipments())) + 2;
}

/// The fingerprint is the sum of these over what was added, less the sum over what was taken away.
std::uint64_t mark(int subject, int value) {
    const std::uint64_t mixed =
        (static_cast<std::uint64_t>(subject) << 32U | static_cast<std::uint32_t>(value)) *
        0x9e3779b97f4a7c15ULL;
    return mixed ^ (mixed >> 29U);
}

}  // namespace

Routes::Routes(const Relaxation& instance)
    : instance_(&instance),
      stops_(instance.stops()),
      extra_(instance.dimensions() - 1),
      nodes_(stops_ + 2 * route_count(instance)),
      places_(nodes_.size()),
      extra_spare_(nodes_.size() * extra_),
      types_(route_count(instance)),
      used_(instance.types().size()),
      index_in_use_(types_.size()),
      unserved_(instance.shipments()) {
    for (int stop = 0; stop < stops_; ++stop) nodes_[stop].hub = instance.hub(stop);
    const std::vector<Units>& capacity = instance.types().front().capacity;
    const int base = instance.base();
    for (int route = 0; route < static_cast<int>(types_.size()); ++route) {
        nodes_[start(route)] = {capacity.front(), end(route), end(route), base, base};
        nodes_[end(route)] = {-1, start(route), start(route), base, base};
        std::copy(capacity.begin() + 1, capacity.end(), extra_spare(start(route)));
        places_[start(route)] = {0, route};
        places_[end(route)] = {std::numeric_limits<std::uint64_t>::max(), route};
    }
}

int Routes::open_route(int type, Random& random) {
    int route = 0;
    do {
        route = random.below(static_cast<int>(types_.size()));
    } while (in_use(route));
    retype(route, type);
    return route;
}

bool Routes::has_extra_room(int node, const Units* load) const {
    return std::equal(load + 1, load + 1 + extra_, extra_spare(node), std::less_equal{});
}

bool Routes::can_take_stops(int node) const {
    return nodes_[node].spare >= 0 && (in_use(route_of(node)) || available(type_of(route_of(node))));
}

bool Routes::can_insert(int shipment, Slot slot) const {
    if (served(shipment) || !can_take_stops(slot.after_pickup)) return false;
    if (route_of(slot.after_pickup) != route_of(slot.after_delivery)) return false;
    for (int node = slot.after_pickup; has_room(node, instance_->load(shipment)); node = nodes_[node].next) {
        if (node == slot.after_delivery) return true;
    }
    return false;
}

bool Routes::can_move_run(int before, int last, int after) const {
    if (!leaves_empty(before) || !leaves_empty(last) || !leaves_empty(after) || !can_take_stops(after))
        return false;
    const int route = route_of(before);
    if (route_of(last) != route || !precedes(before, last)) return false;
    if (route_of(after) == route) return precedes(after, before) || precedes(last, after);
    return fits(nodes_[before].next, last, type_of(route_of(after)));
}

bool Routes::can_retype(int route, int type) const {
    if (!in_use(route) || type == type_of(route)) return true;
    return available(type) && fits(start(route), end(route), type);
}

bool Routes::fits(int first, int beyond, int type) const {
    const std::vector<Units>& old_capacity = instance_->types()[type_of(route_of(first))].capacity;
    for (int dimension = 0; dimension <= extra_; ++dimension) {
        const Units loss = old_capacity[dimension] - instance_->types()[type].capacity[dimension];
        for (int node = first; loss > 0 && node != beyond; node = nodes_[node].next) {
            if ((dimension == 0 ? nodes_[node].spare : extra_spare(node)[dimension - 1]) < loss) return false;
        }
    }
    return true;
}

void Routes::insert(int shipment, Slot slot) {
    assert(!served(shipment) && route_of(slot.after_pickup) == route_of(slot.after_delivery));
    const int pickup = pickup_of(shipment);
    if (!is_stop(slot.after_pickup) && !in_use(route_of(slot.after_pickup)))
        hire(route_of(slot.after_pickup));
    attach(pickup, slot.after_pickup);
    attach(delivery_of(shipment), slot.after_delivery == slot.after_pickup ? pickup : slot.after_delivery);
    shift_load(shipment, 1);
    --unserved_;
    journal_.push_back({Edit::Kind::insert, shipment, slot.after_pickup, slot.after_delivery});
}

void Routes::remove(int shipment) {
    assert(served(shipment));
    shift_load(shipment, -1);
    const int after_pickup = detach(pickup_of(shipment));
    const int after_delivery = detach(delivery_of(shipment));
    if (!is_stop(after_pickup) && !in_use(route_of(after_pickup))) release(route_of(after_pickup));
    ++unserved_;
    journal_.push_back({Edit::Kind::remove, shipment, after_pickup, after_delivery});
}

void Routes::move_run(int before, int last, int after) {
    assert(leaves_empty(before) && leaves_empty(last) && leaves_empty(after));
    const int source = route_of(before);
    const int target = route_of(after);
    const int first = nodes_[before].next;
    const int beyond = nodes_[after].next;
    if (!in_use(target)) hire(target);
    link(before, nodes_[last].next);
    link(after, first);
    link(last, beyond);
    if (!in_use(source)) release(source);
    if (type_of(source) != type_of(target)) shift_capacity(first, beyond, type_of(source), type_of(target));
    place_run(after, beyond);
    journal_.push_back({Edit::Kind::move_run, last, before, after});
}

void Routes::retype(int route, int type) {
    const int old_type = type_of(route);
    const bool hired = in_use(route);
    if (hired) release(route);
    types_[route] = type;
    if (hired) hire(route);
    shift_capacity(start(route), end(route), old_type, type);
    fingerprint_ += mark(end(route), type) - mark(end(route), old_type);
    journal_.push_back({Edit::Kind::retype, route, old_type, type});
}

bool Routes::try_edit(const Edit& edit) {
    switch (edit.kind) {
        case Edit::Kind::insert:
            if (!can_insert(edit.subject, {edit.from, edit.to})) return false;
            insert(edit.subject, {edit.from, edit.to});
            break;
        case Edit::Kind::remove:
            if (!served(edit.subject)) return false;
            remove(edit.subject);
            break;
        case Edit::Kind::move_run:
            if (!can_move_run(edit.from, edit.subject, edit.to)) return false;
            move_run(edit.from, edit.subject, edit.to);
            break;
        case Edit::Kind::retype:
            if (!can_retype(edit.subject, edit.to)) return false;
            retype(edit.subject, edit.to);
            break;
    }
    return true;
}

void Routes::commit() {
    committed_cost_ += change_;
    change_ = 0;
    haulage_change_ = 0;
    fingerprint_ = 0;
    journal_.clear();
    assert(is_consistent());
}

bool Routes::is_consistent() const {
    std::vector<int> used(used_.size());
    int stops = 0;
    for (const int route : in_use_) {
        const TruckClass& type = instance_->types()[type_of(route)];
        if (!in_use(route) || ++used[type_of(route)] > type.count()) return false;
        Units spare = type.capacity.front();
        for (int node = start(route); node != end(route); node = nodes_[node].next) {
            const Node& own = nodes_[node];
            if (is_stop(node)) {
                spare += (is_pickup(node) ? -1 : 1) * *instance_->load(shipment_of(node));
                ++stops;
                if (route_of(node ^ 1) != route || precedes(node, node ^ 1) != is_pickup(node)) return false;
            }
            if (own.spare != spare || nodes_[own.next].prev != node || !precedes(node, own.next) ||
                own.next_hub != nodes_[own.next].hub || own.leg != instance_->legs()(own.hub, own.next_hub))
                return false;
        }
    }
    return used == used_ && stops == stops_ - 2 * unserved_;
}

void Routes::undo() {
    // The reverse edits are journalled too, behind those that are read here.
    for (std::size_t index = journal_.size(); index-- > 0;) {
        const auto [kind, subject, from, to] = journal_[index];
        switch (kind) {
            case Edit::Kind::insert:
                remove(subject);
                break;
            case Edit::Kind::remove:
                insert(subject, {from, to});
                break;
            case Edit::Kind::move_run:
                move_run(to, subject, from);
                break;
            case Edit::Kind::retype:
                retype(subject, from);
                break;
        }
    }
    change_ = 0;
    commit();
}

inline void Routes::link(int tail, int head) {
    Node& node = nodes_[tail];
    const float leg = instance_->legs()(node.hub, nodes_[head].hub);
    const double added = static_cast<double>(leg) - static_cast<double>(node.leg);
    change_ += added;
    haulage_change_ += added * node.fill;
    fingerprint_ += mark(tail, head) - mark(tail, node.next);
    node.leg = leg;
    node.next = head;
    node.next_hub = nodes_[head].hub;
    nodes_[head].prev = tail;
}

inline void Routes::attach(int stop, int after) {
    const int beyond = nodes_[after].next;
    nodes_[stop].spare = nodes_[after].spare;
    nodes_[stop].fill = nodes_[after].fill;
    link(after, stop);
    link(stop, beyond);
    if (extra_ > 0) std::copy_n(extra_spare(after), extra_, extra_spare(stop));
    const std::uint64_t half_gap = (places_[beyond].rank - places_[after].rank) / 2;
    places_[stop] = {places_[after].rank + half_gap, route_of(after)};
    if (half_gap == 0) place_run(after, beyond);
}

inline int Routes::detach(int stop) {
    Node& node = nodes_[stop];
    link(node.prev, node.next);
    change_ -= static_cast<double>(node.leg);
    haulage_change_ -= static_cast<double>(node.leg) * node.fill;
    fingerprint_ += mark(stop, none) - mark(stop, node.next);
    node.next = none;
    node.leg = 0;
    node.spare = -1;
    return node.prev;
}

inline void Routes::shift_load(int shipment, int sign) {
    const Units* const load = instance_->load(shipment);
    const Units first_load = sign * load[0];
    const int bulk = sign * instance_->bulk(shipment);
    const int extra = extra_;
    double ride = 0;
    for (int node = pickup_of(shipment); node != delivery_of(shipment); node = nodes_[node].next) {
        nodes_[node].spare -= first_load;
        nodes_[node].fill += bulk;
        ride += static_cast<double>(nodes_[node].leg);
        for (int dimension = 0; dimension < extra; ++dimension)
            extra_spare(node)[dimension] -= sign * load[dimension + 1];
    }
    haulage_change_ += ride * bulk;
}

void Routes::shift_capacity(int first, int beyond, int old_type, int new_type) {
    for (int dimension = 0; dimension <= extra_; ++dimension) {
        const Units gain = instance_->types()[new_type].capacity[dimension] -
                           instance_->types()[old_type].capacity[dimension];
        for (int node = first; gain != 0 && node != beyond; node = nodes_[node].next) {
            (dimension == 0 ? nodes_[node].spare : extra_spare(node)[dimension - 1]) += gain;
        }
    }
}

/// Gives the stops between two nodes their route and evenly spread ranks. Where the gap is too narrow, the
/// run takes in more and more of its surroundings.
void Routes::place_run(int before, int beyond) {
    std::uint64_t count = 1;
    for (int node = nodes_[before].next; node != beyond; node = nodes_[node].next) ++count;
    const auto step = [&] { return (places_[beyond].rank - places_[before].rank) / count; };
    if (step() == 0) {
        constexpr std::uint64_t roomy = std::uint64_t{1} << 30U;
        while (step() < roomy) {
            if (is_stop(before)) {
                before = nodes_[before].prev;
                ++count;
            }
            if (is_stop(beyond)) {
                beyond = nodes_[beyond].next;
                ++count;
            }
        }
    }
    Place place = places_[before];
    const std::uint64_t spacing = step();
    for (int node = nodes_[before].next; node != beyond; node = nodes_[node].next) {
        place.rank += spacing;
        places_[node] = place;
    }
}

void Routes::hire(int route) {
    ++used_[type_of(route)];
    change_ += rent_of(route);
    index_in_use_[route] = static_cast<int>(in_use_.size());
    in_use_.push_back(route);
}

void Routes::release(int route) {
    --used_[type_of(route)];
    change_ -= rent_of(route);
    index_in_use_[in_use_.back()] = index_in_use_[route];
    in_use_[index_in_use_[route]] = in_use_.back();
    in_use_.pop_back();
}

}  // namespace haulplan::search::linked
