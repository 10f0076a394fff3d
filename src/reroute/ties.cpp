#include "reroute/ties.hpp"

#include <algorithm>

#include "model/rules.hpp"
#include "model/truck_names.hpp"

namespace haulplan::rerouting {
namespace {

bool is_usable(const Remainder& rest, const Events& events, std::size_t truck) {
    const auto broken = std::ranges::find(rest.broken, truck);
    return broken == rest.broken.end() || events.broken_trucks[broken - rest.broken.begin()].until;
}

void pin_mates(Remainder& rest, const std::vector<Shipment>& old, const Events& events) {
    // The delivered shipment that binds each label, and each shipment that it came after.
    std::map<std::string_view, std::string_view> labels;
    std::map<std::string_view, std::string_view> predecessors;
    for (const Shipment& done : old) {
        if (!rest.delivered_by.contains(done.id)) continue;
        if (done.same_truck) labels.emplace(*done.same_truck, done.id);
        for (const std::string& id : done.after) predecessors.emplace(id, done.id);
    }
    for (Shipment& shipment : rest.problem.shipments) {
        std::vector<std::string> mates = shipment.after;
        if (shipment.same_truck && labels.contains(*shipment.same_truck))
            mates.emplace_back(labels.at(*shipment.same_truck));
        if (predecessors.contains(shipment.id)) mates.emplace_back(predecessors.at(shipment.id));
        for (const std::string& mate : mates) {
            const auto carrier = rest.delivered_by.find(mate);
            if (carrier == rest.delivered_by.end() || !is_usable(rest, events, carrier->second) ||
                shipment.on_board)
                continue;
            // The first unit keeps its type's name, which would stand for all of them.
            const Truck& truck = rest.problem.trucks[carrier->second];
            shipment.pinned_to = range_of(truck).first == 1 ? truck.id + "#1" : truck.id;
        }
    }
}

/// Goods that come after others cannot change trucks. Under `keep`, the old order of stops has to do for
/// those that are to.
std::set<std::string> left_untied(const Remainder& rest, const Events& events) {
    std::set<std::string> relayed;
    for (const Route& route : rest.kept.routes) {
        for (const Stop& stop : route.stops) {
            if (stop.action == Action::drop && events.keep == Keep::routes) relayed.insert(stop.shipment);
        }
    }
    return relayed;
}

void keep_stacks(Remainder& rest, const Events& events) {
    std::vector<Shipment>& shipments = rest.problem.shipments;
    const std::set<std::string> relayed = left_untied(rest, events);
    for (const auto& [truck, loaded] : rest.stacks) {
        const std::string& id = rest.problem.trucks[truck].id;
        std::vector<std::string> above;
        const auto bury = [&](Shipment& shipment) {
            for (const std::string& other : above) {
                if (std::ranges::count(shipment.after, other) == 0) shipment.after.push_back(other);
            }
        };
        for (auto next = loaded.rbegin(); next != loaded.rend() && is_usable(rest, events, truck); ++next) {
            const auto shipment = std::ranges::find(shipments, *next, &Shipment::id);
            if (shipment == shipments.end() || shipment->on_board != id || relayed.contains(*next)) continue;
            bury(*shipment);
            above.push_back(*next);
        }
        for (Shipment& shipment : shipments) {
            if (shipment.on_board == id && !relayed.contains(shipment.id) &&
                std::ranges::count(above, shipment.id) == 0)
                bury(shipment);
        }
    }
}

}  // namespace

void keep_ties(Remainder& rest, const std::vector<Shipment>& old, const Events& events) {
    pin_mates(rest, old, events);
    const auto left = index_by_id(rest.problem.shipments);
    for (Shipment& shipment : rest.problem.shipments) {
        std::erase_if(shipment.after, [&](const std::string& id) {
            return !left.contains(id) &&
                   (rest.delivered_by.contains(id) || std::ranges::count(events.cancelled, id) > 0);
        });
    }
    keep_stacks(rest, events);
}

}  // namespace haulplan::rerouting
