#include "transfer/chain_finder.hpp"

#include <algorithm>

#include "model/rules.hpp"
#include "transfer/tuning.hpp"

namespace haulplan::transfer {

/// One pass along one route, for goods that lie at one place.
class ChainFinder::Pass {
public:
    Pass(ChainFinder& finder, int from, int number)
        : finder_(finder),
          model_(finder.model_),
          order_(model_.orders()[finder.query_.order]),
          from_(from),
          label_(finder.labels_[from]),
          number_(number),
          route_(finder.routes_.fresh(number)),
          truck_(model_.classes()[route_.truck]),
          source_(from == 0 ? order_.pickup : model_.docks()[label_.hop.dock].site),
          base_(label_.cost + finder.routes_.fixed_cost(route_)),
          work_price_(finder.routes_.work_price(route_)),
          rides_(finder.rides_) {
        source_.open = std::max(source_.open, label_.ready);
    }

    /// `first` is the first slot that the goods may be loaded in.
    [[gnu::flatten]] void run(int first) {
        rides_.clear();
        const bool is_aboard = source_.row == none;
        if (base_ >= bound() || route_.work + source_.service > truck_.most_work ||
            route_.stops + (is_aboard ? 1 : 2) > truck_.truck->max_stops)
            return;
        if (is_aboard) rides_.push_back({none, base_, route_.nodes.front().departure(), 0, 0});
        for (int slot = first; slot < route_.slots(); ++slot) {
            const bool may_load = !is_aboard && route_.nodes[slot].departure() <= source_.close;
            if (rides_.empty() && !may_load) return;
            if (rides_.empty() && route_.nodes[slot + 1].latest < source_.open) continue;
            if (!is_aboard && !has_room(slot)) {
                rides_.clear();
                continue;
            }
            if (!rides_.empty()) unload_in(slot);
            std::erase_if(rides_, [&](Ride& ride) { return !drive_on(ride, slot, route_.nodes[slot].leg); });
            if (may_load) load_in(slot);
        }
    }

private:
    [[nodiscard]] double bound() const { return finder_.query_.bound; }

    [[nodiscard]] bool has_room(int slot) const {
        const double* room = &route_.room[static_cast<std::size_t>(slot) * model_.dimensions()];
        for (const double load : order_.shipment->load) {
            if (load > *room++) return false;
        }
        return (route_.nodes[slot].goods & order_.foes) == 0;
    }

    [[nodiscard]] bool is_used_up(int dock) const {
        return !route_.visits.empty() && static_cast<double>(std::ranges::count(route_.visits, dock)) >=
                                             model_.docks()[dock].terms.max_visits;
    }

    /// Whether the limits on visits allow a stop at this dock, or elsewhere, between nodes at those two.
    [[nodiscard]] bool may_stop(int before, int at, int after) const {
        if (at != none && (at == before || at == after)) return true;
        return (at == none || !is_used_up(at)) && (before == none || before != after || !is_used_up(before));
    }

    [[nodiscard]] double handling_cost(const Site& site, double start) const {
        return truck_.per_service * site.service +
               (site.late_price > 0 ? site.late_price * std::max(start - site.due, 0.0) : 0);
    }

    /// Past the node at the slot's end.
    [[nodiscard]] bool drive_on(Ride& ride, int slot, const Leg& leg) const {
        const Node& next = route_.nodes[slot + 1];
        ride.time = std::max(ride.time + leg.travel, next.release);
        if (truck_.lifo) ride.depth += next.loads() ? 1 : next.unloads() ? -1 : 0;
        if (ride.slot == none) ride.depth = std::max(ride.depth, 0);
        const bool goes_on = ride.time <= next.latest && ride.depth >= 0 && ride.cost < bound();
        ride.time += next.site.service;
        ride.riding += leg.travel + next.site.service;
        return goes_on;
    }

    void load_in(int slot) {
        const Node& here = route_.nodes[slot];
        const Node& next = route_.nodes[slot + 1];
        const int dock = label_.hop.dock;
        // Unloading comes first, so that two trucks can swap.
        if ((next.kind == Node::Kind::drop && next.dock == dock && !truck_.lifo) ||
            !may_stop(here.dock, dock, next.dock))
            return;
        const Leg in = truck_.legs.towards(here.site.row, source_.row);
        const double start = std::max(here.departure() + in.travel, source_.open);
        if (start > source_.close || start + source_.service > next.latest) return;
        const Leg out = truck_.legs(source_.row, next.site.row);
        // With no road onwards, there may still be one by way of the target.
        if (out.cost < unlimited && (start + source_.service + out.travel > next.latest ||
                                     base_ + in.cost + out.cost - here.leg.cost >= bound()))
            return;
        Ride ride{slot, base_ + in.cost - here.leg.cost + handling_cost(source_, start),
                  start + source_.service, in.travel + source_.service - here.leg.travel,
                  in.distance - here.leg.distance};
        const bool splits_visit = dock != none && here.dock == dock && next.dock == dock && is_used_up(dock);
        for (const int target : finder_.targets_) {
            if (splits_visit || !may_stop(dock, target, next.dock)) continue;
            const int row = site_of(target).row;
            const Leg haul = truck_.legs(source_.row, row);
            if (ride.cost + haul.cost < bound())
                unload(ride, slot, target, haul, truck_.legs(row, next.site.row));
        }
        ride.cost += out.cost;
        ride.work += out.travel;
        ride.distance += out.distance;
        if (drive_on(ride, slot, out)) keep(ride);
    }

    void keep(const Ride& ride) {
        const auto beats = [](const Ride& winner, const Ride& loser) {
            return winner.cost <= loser.cost && winner.time <= loser.time && winner.depth == loser.depth;
        };
        // The later of equals takes up room for less long.
        std::erase_if(rides_, [&](const Ride& other) { return beats(ride, other); });
        const bool is_limited = order_.shipment->max_ride_time != unlimited;
        if (!is_limited && std::ranges::any_of(rides_, [&](const Ride& other) { return beats(other, ride); }))
            return;
        if (finder_.random_.chance(finder_.query_.blink)) return;
        if (rides_.size() == tuning::most_rides)
            rides_.erase(std::ranges::max_element(rides_, {}, &Ride::cost));
        rides_.push_back(ride);
    }

    [[nodiscard]] const Site& site_of(int target) const {
        return target == none ? order_.delivery : model_.docks()[target].site;
    }

    void unload_in(int slot) {
        const Node& here = route_.nodes[slot];
        const Node& next = route_.nodes[slot + 1];
        for (const int target : finder_.targets_) {
            const Site& site = site_of(target);
            if (site.open > next.latest || here.departure() > site.close ||
                !may_stop(here.dock, target, next.dock) ||
                (here.kind == Node::Kind::collect && here.dock == target))
                continue;
            const Leg in = truck_.legs.towards(here.site.row, site.row);
            const Leg out = truck_.legs(site.row, next.site.row);
            if (base_ + in.cost + out.cost - here.leg.cost >= bound()) continue;
            for (Ride ride : rides_) {
                ride.cost -= here.leg.cost;
                ride.work -= here.leg.travel;
                ride.distance -= here.leg.distance;
                if (ride.depth == 0) unload(ride, slot, target, in, out);
            }
        }
    }

    /// The ride's figures must lack the slot's own leg.
    void unload(const Ride& ride, int slot, int target, const Leg& in, const Leg& out) {
        const Site& site = site_of(target);
        const double start = std::max(ride.time + in.travel, site.open);
        const double work = ride.work + in.travel + site.service + out.travel;
        const double cost = ride.cost + in.cost + out.cost + work_price_ * work + handling_cost(site, start) +
                            (target == none ? change_fee(model_.problem(), *truck_.truck, *order_.shipment)
                                            : model_.docks()[target].terms.cost + finder_.query_.nuisance);
        const double ready = start + (target == none ? 0 : model_.docks()[target].terms.time);
        if (cost + (target == none ? 0 : finder_.last_stop_) < bound() && start <= site.close &&
            ready <= order_.delivery.close &&
            start + site.service + out.travel <= route_.nodes[slot + 1].latest &&
            route_.work + work <= truck_.most_work &&
            route_.distance + ride.distance + in.distance + out.distance <= truck_.most_distance &&
            ride.riding + in.travel <= order_.shipment->max_ride_time * (1 + 1e-9))
            finder_.offer({{number_, ride.slot, slot, target}, cost, ready, from_, label_.changes + 1});
    }

    ChainFinder& finder_;
    const Model& model_;
    const Order& order_;
    int from_;
    Label label_;
    int number_;
    const Route& route_;
    const TruckClass& truck_;
    Site source_;
    double base_;
    double work_price_;
    std::vector<Ride>& rides_;
};

/// Goods cannot go on with the truck that brought them, so it takes two labels of other trucks to beat one.
void ChainFinder::offer(const Label& label) {
    if (random_.chance(query_.blink)) return;
    if (label.hop.dock == none) {
        query_.bound = label.cost;
        ways_.push_back(static_cast<int>(labels_.size()));
        labels_.emplace_back(label).is_open = false;
        return;
    }
    const auto beats = [](const Label& winner, const Label& loser) {
        return winner.hop.dock == loser.hop.dock && winner.cost <= loser.cost && winner.ready <= loser.ready;
    };
    int rival = none;
    for (const Label& other : labels_) {
        if (!beats(other, label)) continue;
        if (other.hop.route == label.hop.route || (rival != none && rival != other.hop.route)) return;
        rival = other.hop.route;
    }
    const auto replaced = std::ranges::find_if(labels_, [&](const Label& other) {
        return other.is_open && other.hop.route == label.hop.route && beats(label, other);
    });
    (replaced != labels_.end() ? *replaced : labels_.emplace_back()) = label;
}

int ChainFinder::cheapest_open() const {
    int best = none;
    for (int index = 0; index < std::ssize(labels_); ++index) {
        const Label& label = labels_[index];
        if (label.is_open && label.cost < (best == none ? query_.bound - last_stop_ : labels_[best].cost))
            best = index;
    }
    return best;
}

void ChainFinder::rank_later_routes() {
    const Site& site = model_.orders()[query_.order].delivery;
    for (const int number : query_.later_routes) {
        const Route& route = routes_[number];
        const TruckClass& truck = model_.classes()[route.truck];
        if (!truck.suits[query_.order]) continue;
        double least = unlimited;
        for (int slot = 0; slot < route.slots(); ++slot) {
            const Node& here = route.nodes[slot];
            const double detour = truck.legs.towards(here.site.row, site.row).cost +
                                  truck.legs(site.row, route.nodes[slot + 1].site.row).cost - here.leg.cost;
            // A leg with no road may have a way round by the dock.
            least = std::min(least, detour < unlimited ? detour : 0);
        }
        takers_.emplace_back(routes_.fixed_cost(route) + truck.per_service * site.service + least, number);
    }
    std::ranges::sort(takers_);
    last_stop_ = unlimited;
    if (!takers_.empty()) last_stop_ = takers_.front().first;
}

void ChainFinder::scan(int label, int route) {
    int first = 0;
    for (int passed = label; passed > 0; passed = labels_[passed].parent) {
        if (labels_[passed].hop.route == route) first = std::max(first, labels_[passed].hop.last + 1);
    }
    if (route != labels_[label].hop.route) Pass(*this, label, route).run(first);
}

void ChainFinder::expand(int label) {
    const Order& order = model_.orders()[query_.order];
    labels_[label].is_open = false;
    targets_.assign(1, none);
    if (labels_[label].changes < order.most_changes)
        targets_.insert(targets_.end(), usable_.begin(), usable_.end());
    for (int passed = label; passed > 0; passed = labels_[passed].parent)
        std::erase(targets_, labels_[passed].hop.dock);
    if (label > 0) {
        for (const auto& [least, route] : takers_) {
            if (targets_.size() == 1 && labels_[label].cost + least >= query_.bound) break;
            scan(label, route);
        }
        return;
    }
    for (const int route : query_.first_routes) {
        const int truck = routes_[route].truck;
        if (model_.classes()[truck].suits[query_.order] &&
            (order.pickup.row != none || order.carrier == truck))
            scan(label, route);
    }
}

int ChainFinder::find(const Query& query) {
    query_ = query;
    labels_.assign(1, {});
    ways_.clear();
    usable_.clear();
    for (const int dock : query.docks) {
        if (model_.is_of_use(model_.orders()[query.order], dock, false)) usable_.push_back(dock);
    }
    takers_.clear();
    last_stop_ = 0;
    expand(0);
    if (cheapest_open() != none) rank_later_routes();
    // With no way yet, it tries harder.
    for (int done = 0; done < query.most_expansions * (ways_.empty() ? 2 : 1); ++done) {
        const int label = cheapest_open();
        if (label == none) break;
        expand(label);
    }
    return static_cast<int>(ways_.size());
}

std::span<const Hop> ChainFinder::hops_of(int way) {
    hops_.clear();
    for (int label = ways_[way]; label > 0; label = labels_[label].parent)
        hops_.push_back(labels_[label].hop);
    std::ranges::reverse(hops_);
    return hops_;
}

}  // namespace haulplan::transfer
