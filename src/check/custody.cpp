#include "check/custody.hpp"

#include <algorithm>
#include <set>

#include "check/tachograph.hpp"
#include "text/clock_text.hpp"
#include "text/wording.hpp"

namespace haulplan {

Custody::Custody(const Problem& problem, Findings& findings)
    : problem_(problem), findings_(findings), transfers_(problem) {}

void Custody::add_route(std::vector<Handling> handlings, const std::vector<const Shipment*>& on_board,
                        double loaded) {
    for (const Shipment* shipment : on_board)
        on_board_.emplace(shipment, Origin{{routes_.size(), 0}, loaded});
    routes_.push_back(std::move(handlings));
}

void Custody::refuse(Turn turn, std::string_view cause) {
    findings_.broken(at(turn).place, fmt::format("shipment {} {}", quote(at(turn).shipment->id), cause));
}

/// A visit lasts until the truck has a stop elsewhere, and counts if goods are dropped or collected.
void Custody::count_visits(const std::vector<Handling>& route) {
    std::map<std::string_view, double> visits;
    std::string_view counted_at;
    for (const Handling& handling : route) {
        if (*handling.hub != counted_at) counted_at = {};
        if (!is_transfer(handling.action) || !counted_at.empty()) continue;
        counted_at = *handling.hub;
        const double most = transfers_.terms(transfers_.find(*handling.hub).value()).max_visits;
        if (++visits[counted_at] != most + 1) continue;
        findings_.broken(handling.place,
                         fmt::format("is visit {} of this truck to {}, whose max_visits is {}", most + 1,
                                     quote(counted_at), most));
    }
}

std::optional<Custody::Origin> Custody::origin_of(const Shipment& shipment, std::vector<Turn>& turns) const {
    if (const auto aboard = on_board_.find(&shipment); aboard != on_board_.end()) return aboard->second;
    const auto pickup = std::ranges::find(turns, Action::pickup, [&](Turn turn) { return at(turn).action; });
    if (pickup == turns.end()) return std::nullopt;
    const std::optional<Window>& time = at(*pickup).time;
    const Origin origin{*pickup, time ? std::optional(time->to) : std::nullopt};
    turns.erase(pickup);
    return origin;
}

/// It takes the collection from `turns`.
std::optional<Custody::Turn> Custody::hand_over(Turn drop, std::vector<Turn>& turns) {
    const std::string& hub = *at(drop).hub;
    const auto is_here = [&](Action action) {
        return [&, action](Turn turn) { return at(turn).action == action && *at(turn).hub == hub; };
    };
    const auto found = std::ranges::find_if(turns, is_here(Action::collect));
    std::string fault;
    if (found == turns.end()) {
        fault = "no truck collects it there";
    } else if (std::ranges::any_of(turns, is_here(Action::drop))) {
        fault = "it changes trucks there more than once";
    } else if (found->first == drop.first) {
        fault = "the same truck collects it again";
    }
    if (!fault.empty()) {
        refuse(drop, fmt::format("is dropped at {}, but {}", quote(hub), fault));
        return std::nullopt;
    }
    const Turn collection = *found;
    turns.erase(found);
    drops_.emplace(collection, drop);
    const std::optional<Window>& dropped = at(drop).time;
    const std::optional<Window>& collected = at(collection).time;
    if (!dropped || !collected) return collection;
    const double ready = dropped->from + transfers_.terms(transfers_.find(hub).value()).time;
    if (ready > collected->from + time_tolerance(ready))
        refuse(collection, fmt::format("is collected at {}, but is not ready at {} before {}",
                                       time_text(problem_.clock, collected->from), quote(hub),
                                       time_text(problem_.clock, ready)));
    return collection;
}

void Custody::keep_limits(const Shipment& shipment, const Origin& origin, Turn delivery,
                          std::size_t changes) {
    if (static_cast<double>(changes) > shipment.max_transfers) {
        refuse(delivery, fmt::format("has {}, over the max_transfers of {}", counted(changes, "transfer"),
                                     shipment.max_transfers));
    } else if (changes > 0 && !transfers_.may_change(&shipment - problem_.shipments.data())) {
        refuse(delivery, "changes trucks, but same_truck, after or pinned_to keeps it on one");
    }
    const std::optional<Window>& time = at(delivery).time;
    if (!origin.loaded || !time) return;
    const double ride = time->from - *origin.loaded;
    if (ride > shipment.max_ride_time + time_tolerance(time->from))
        refuse(delivery, fmt::format("is under way for {}, over the max_ride_time of {}",
                                     duration_text(problem_.clock, ride),
                                     duration_text(problem_.clock, shipment.max_ride_time)));
}

/// `turns` are all of the shipment's, in order.
void Custody::follow(const Shipment& shipment, std::vector<Turn> turns) {
    const std::optional<Origin> origin = origin_of(shipment, turns);
    std::size_t changes = 0;
    for (std::optional<Turn> loading = origin ? std::optional(origin->turn) : std::nullopt; loading;
         ++changes) {
        const auto next = std::ranges::lower_bound(turns, *loading);
        // The route's own check has named it.
        if (next == turns.end() || next->first != loading->first) break;
        const Turn unloading = *next;
        turns.erase(next);
        if (at(unloading).action != Action::drop) {
            keep_limits(shipment, *origin, unloading, changes);
            break;
        }
        loading = hand_over(unloading, turns);
        if (!loading) return;
    }
    const auto stray = std::ranges::find(turns, Action::collect, [&](Turn turn) { return at(turn).action; });
    if (stray != turns.end())
        refuse(*stray,
               fmt::format("is collected at {}, but no truck has brought it there", quote(*at(*stray).hub)));
}

/// Each truck goes as far as it can, until none can go on.
void Custody::find_circular_wait() {
    std::vector<std::size_t> done(routes_.size());
    const auto must_wait = [&](std::size_t route) {
        const auto drop = drops_.find({route, done[route]});
        return drop != drops_.end() && done[drop->second.first] <= drop->second.second;
    };
    for (bool moved = true; std::exchange(moved, false);) {
        for (std::size_t route = 0; route < routes_.size(); ++route) {
            for (; done[route] < routes_[route].size() && !must_wait(route); ++done[route]) moved = true;
        }
    }
    std::size_t route = 0;
    while (route < routes_.size() && done[route] == routes_[route].size()) ++route;
    if (route == routes_.size()) return;
    // It may only wait for trucks that are in the circle.
    for (std::set<std::size_t> seen; seen.insert(route).second;)
        route = drops_.at({route, done[route]}).first;
    refuse(
        {route, done[route]},
        fmt::format(
            "is dropped at {} only after this truck has gone on, so trucks wait for one another in a circle",
            at(drops_.at({route, done[route]})).place));
}

void Custody::verify() {
    std::map<const Shipment*, std::vector<Turn>> turns;
    for (std::size_t route = 0; route < routes_.size(); ++route) {
        count_visits(routes_[route]);
        for (std::size_t index = 0; index < routes_[route].size(); ++index)
            turns[routes_[route][index].shipment].emplace_back(route, index);
    }
    for (auto& [shipment, own] : turns) {
        if (std::ranges::any_of(own, [&](Turn turn) { return is_transfer(at(turn).action); }))
            follow(*shipment, std::move(own));
    }
    find_circular_wait();
}

}  // namespace haulplan
