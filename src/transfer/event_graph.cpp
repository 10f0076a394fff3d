#include "transfer/event_graph.hpp"

#include <algorithm>

#include "model/windows.hpp"

namespace haulplan::transfer {
namespace {

/// Each pass puts off the pickups of the rides that were too long.
constexpr int most_ride_passes = 4;

}  // namespace

/// From this node on. If it `waits`, it stops at a collection whose drop this pass has yet to come by, and
/// gives that node.
template <bool waits>
int EventGraph::advance(Route& route, int node, bool& in_time) {
    for (; node <= route.slots(); ++node) {
        Node& own = route.nodes[node];
        own.release = own.site.open;
        if (own.kind == Node::Kind::collect) {
            const Change& change = change_at(own);
            if (waits && change.pass != passes_) break;
            own.release = std::max(own.release, change.ready);
        }
        const Node& before = route.nodes[node - 1];
        own.earliest = std::max(before.departure() + before.leg.travel, own.release);
        in_time = in_time && own.earliest <= own.site.close;
        if (own.kind != Node::Kind::drop) continue;
        Change& change = change_at(own);
        const double ready = own.earliest + model_.docks()[own.dock].terms.time;
        if (!waits && ready != change.ready) routes_[change.taker].is_stale = true;
        change.ready = ready;
        change.pass = passes_;
    }
    return node;
}

/// A stop that can be late at a price may get no later than it is.
void EventGraph::go_back(Route& route, int first, int beyond, bool marks) {
    for (int node = beyond; node-- > first;) {
        Node& own = route.nodes[node];
        own.latest = own.site.close;
        if (own.site.late_price > 0 && own.order != none)
            own.latest = std::min(own.latest, std::max(own.site.due, own.earliest));
        if (node < route.slots())
            own.latest =
                std::min(own.latest, route.nodes[node + 1].latest - own.leg.travel - own.site.service);
        if (own.kind == Node::Kind::drop)
            own.latest = std::min(own.latest, change_at(own).due - model_.docks()[own.dock].terms.time);
        if (own.kind != Node::Kind::collect) continue;
        Change& change = change_at(own);
        if (marks && own.latest != change.due) routes_[change.giver].is_stale = true;
        change.due = own.latest;
    }
}

bool EventGraph::refresh(int route) {
    Route& own = routes_[route];
    own.is_stale = false;
    bool in_time = true;
    go_back(own, 1, advance<false>(own, 1, in_time), true);
    return in_time;
}

bool EventGraph::synchronise() {
    ++passes_;
    stretches_.clear();
    waiting_.clear();
    for (int route = 0; route < std::ssize(routes_); ++route) {
        waiting_.push_back({route, 1, 1});
        routes_[route].is_stale = false;
    }
    bool in_time = true;
    while (!waiting_.empty()) {
        const std::size_t before = stretches_.size();
        std::size_t kept = 0;
        for (const Stretch& last : waiting_) {
            Route& route = routes_[last.route];
            const Stretch next{last.route, last.beyond, advance<true>(route, last.beyond, in_time)};
            if (next.beyond > next.first) stretches_.push_back(next);
            if (next.beyond <= route.slots()) waiting_[kept++] = next;
        }
        waiting_.resize(kept);
        if (!in_time || stretches_.size() == before) return false;
    }
    for (auto stretch = stretches_.rbegin(); stretch != stretches_.rend(); ++stretch)
        go_back(routes_[stretch->route], stretch->first, stretch->beyond, false);
    return true;
}

/// For the pickup or the delivery of a relay. False if the ride is too long.
bool EventGraph::bound_ride(const Node& node, double start, Window& bounds) {
    Journey& journey = journeys_[node.order];
    const Order& order = model_.orders()[node.order];
    if (node.kind == Node::Kind::pickup) {
        bounds.from = journey.loaded = start;
        return true;
    }
    const double ride = order.shipment->max_ride_time + order.pickup.service;
    bounds.to =
        ride + (order.carrier != none ? model_.classes()[order.carrier].truck->shift.from : journey.loaded);
    if (start <= bounds.to || order.carrier != none) return true;
    journey.release = start - ride * (1 - 1e-12);
    return false;
}

/// False if a ride is too long.
bool EventGraph::bound_stretch(const Stretch& stretch, const Policy& policy) {
    Route& route = routes_[stretch.route];
    double& clock = clocks_[stretch.route];
    const bool is_retimed = policy.is_retimed(stretch.route);
    bool keeps_rides = true;
    for (int index = stretch.first; index < std::min(stretch.beyond, route.slots()); ++index) {
        Node& node = route.nodes[index];
        const Node& before = route.nodes[index - 1];
        const bool limits_ride = !journeys_[node.order].changes.empty() &&
                                 model_.orders()[node.order].shipment->max_ride_time != unlimited;
        double start = std::max(clock + before.leg.travel, node.site.open);
        Window bounds;
        if (node.kind == Node::Kind::collect) {
            start = std::max(start, bounds.from = change_at(node).ready);
        } else if (node.kind == Node::Kind::drop) {
            const double latest = std::max(start, node.latest - 4 * time_allowance(start));
            double cut = latest == unlimited ? start : start + policy.fraction * (latest - start);
            if (before.kind == Node::Kind::drop && before.dock == node.dock) cut = before.bounds.to;
            if (!is_retimed && node.bounds.to != unlimited) cut = node.bounds.to;
            bounds.to = std::clamp(cut, start, latest);
            change_at(node).ready = bounds.to + model_.docks()[node.dock].terms.time;
        } else if (limits_ride) {
            if (node.kind == Node::Kind::pickup) start = std::max(start, journeys_[node.order].release);
            keeps_rides = bound_ride(node, start, bounds) && keeps_rides;
        }
        clock = start + node.site.service;
        if (bounds == node.bounds) continue;
        policy.touch(stretch.route);
        node.bounds = bounds;
    }
    return keeps_rides;
}

void EventGraph::fix_bounds(const Policy& policy) {
    for (Journey& journey : journeys_) journey.release = 0;
    for (int pass = 0; pass < most_ride_passes; ++pass) {
        clocks_.clear();
        for (const Route& route : routes_) clocks_.push_back(route.nodes.front().earliest);
        bool keeps_rides = true;
        for (const Stretch& stretch : stretches_) keeps_rides = bound_stretch(stretch, policy) && keeps_rides;
        if (keeps_rides) break;
    }
    // The passes have borrowed the times at which goods are ready.
    for (const Route& route : routes_) {
        for (const Node& node : route.nodes) {
            if (node.kind == Node::Kind::drop)
                change_at(node).ready = node.earliest + model_.docks()[node.dock].terms.time;
        }
    }
}

}  // namespace haulplan::transfer
