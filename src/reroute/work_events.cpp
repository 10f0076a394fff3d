#include <fmt/format.h>

#include <algorithm>

#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "model/validate.hpp"
#include "model/windows.hpp"
#include "reroute/mishaps.hpp"
#include "reroute/ties.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan::rerouting {
namespace {

std::string carrier_label(const Problem& problem, const std::string& truck) {
    return unit_label(problem, {.truck = truck});
}

void assign_shipments(Remainder& rest) {
    const auto index = index_by_id(rest.problem.shipments);
    for (const Route& route : rest.kept.routes) {
        for (const Stop& stop : route.stops) {
            if (stop.action == Action::delivery || stop.action == Action::job)
                rest.problem.shipments[index.at(stop.shipment)].assigned = route.truck;
        }
    }
}

void break_truck(Remainder& rest, const Events& events, std::size_t index) {
    if (events.broken_trucks[index].until) return;
    Truck& truck = rest.problem.trucks[rest.broken[index]];
    const std::string label = unit_label(truck, 1);
    const std::string* const hub = start_of(rest.problem, at_present(truck));
    std::size_t waiting = 0;
    // A shipment with a pickup collects nothing, so that part becomes a job of its own.
    std::vector<Shipment> collections;
    for (Shipment& shipment : rest.problem.shipments) {
        if (shipment.on_board != truck.id) continue;
        if (hub == nullptr) {
            refuse(events, "broken_trucks", index,
                   fmt::format("{} has {} on board, but no start and no finished stop at which it could wait",
                               printable(label), quote(shipment.id)));
        }
        ++waiting;
        if (has_load(shipment.collected)) {
            Shipment& job = collections.emplace_back(shipment);
            job.id += " (collection)";
            job.on_board.reset();
            std::ranges::fill(job.load, 0);
        }
        unload(rest, shipment, *hub);
    }
    std::ranges::move(collections, std::back_inserter(rest.problem.shipments));
    truck.count = 0;
    at_present(truck).under_way = false;
    const std::string goods =
        waiting > 0 ? fmt::format(", with {} waiting at {}", counted(waiting, "shipment"), quote(*hub)) : "";
    rest.repair.changes.push_back({"broken", label + " is out of service" + goods, "", label});
}

/// Goods on board cannot vanish, but their order can be replaced by one for another destination.
void cancel_shipments(Remainder& rest, const Events& events) {
    std::vector<Shipment>& shipments = rest.problem.shipments;
    const auto known = index_by_id(shipments);
    std::set<std::string_view> cancelled;
    for_each_event(events.cancelled.size(), [&](std::size_t index) {
        const std::string& id = events.cancelled[index];
        const auto fail = [&](std::string_view cause) {
            refuse(events, "cancelled", index, fmt::format("shipment {} {}", quote(id), cause));
        };
        if (!cancelled.insert(id).second) fail("is listed twice");
        if (std::ranges::count(rest.repair.delivered, id) > 0) fail("has been delivered already");
        if (!known.contains(id)) fail("is not in the problem");
        const std::optional<std::string>& truck = shipments[known.at(id)].on_board;
        const auto again = std::ranges::find(events.new_shipments, id, &Shipment::id);
        if (truck && (again == events.new_shipments.end() || again->on_board != truck)) {
            fail(fmt::format(R"(is on board of {} already. To take it elsewhere, also list it under )"
                             R"("new_shipments", with "on_board": {})",
                             printable(carrier_label(rest.problem, *truck)), quote(*truck)));
        }
        rest.repair.changes.push_back({"cancelled", id + " is cancelled", id});
    });
    std::erase_if(shipments, [&](const Shipment& shipment) { return cancelled.contains(shipment.id); });
    for (Route& route : rest.kept.routes)
        std::erase_if(route.stops, [&](const Stop& stop) { return cancelled.contains(stop.shipment); });
}

void change_shipment(Remainder& rest, const Problem& before, const Events& events, std::size_t index) {
    Shipment changed = events.changed_shipments[index];
    const auto fail = [&](std::string_view cause) {
        refuse(events, "changed_shipments", index, fmt::format("shipment {} {}", quote(changed.id), cause));
    };
    const auto old = std::ranges::find(before.shipments, changed.id, &Shipment::id);
    const auto own = std::ranges::find(rest.problem.shipments, changed.id, &Shipment::id);
    if (old == before.shipments.end()) fail("is not in the problem");
    if (own == rest.problem.shipments.end())
        fail(rest.delivered_by.contains(changed.id) ? "has been delivered already" : "is cancelled");
    if (std::ranges::count(events.changed_shipments, changed.id, &Shipment::id) > 1) fail("is listed twice");
    if (changed.on_board != old->on_board) fail(R"(cannot change its "on_board")");
    if (const auto loaded = rest.loaded_at.find(changed.id); loaded != rest.loaded_at.end()) {
        if (changed.from != old->from) fail("has been picked up already");
        changed.from = own->from;
        changed.on_board = own->on_board;
        changed.pickup_windows = own->pickup_windows;
        forget_pickup_work(changed);
        changed.max_transfers = std::min(changed.max_transfers, own->max_transfers);
        end_ride_by_window(changed, loaded->second);
    }
    changed.assigned = own->assigned;
    *own = changed;
    rest.repair.changes.push_back({"changed", changed.id + " has changed", changed.id});
}

/// Only a truck that has not set out yet can load a job's goods.
void tie_jobs_to_starts(Problem& problem) {
    const std::string skill = "at its start";
    const auto is_out = [](const Truck& truck) { return at_present(truck).under_way; };
    const auto is_to_load = [](const Shipment& shipment) {
        return is_job(shipment) && has_load(shipment.load);
    };
    for (Shipment& shipment : problem.shipments) std::erase(shipment.skills, skill);
    const bool matters =
        std::ranges::any_of(problem.trucks, is_out) && std::ranges::any_of(problem.shipments, is_to_load);
    for (Truck& type : problem.trucks) {
        for (Truck* truck : {&type, &at_present(type)}) {
            std::erase(truck->skills, skill);
            if (matters && !truck->under_way) truck->skills.push_back(skill);
        }
    }
    for (Shipment& shipment : problem.shipments) {
        if (matters && is_to_load(shipment)) shipment.skills.push_back(skill);
    }
}

void add_shipments(Remainder& rest, const Events& events) {
    std::set<std::string> ids(rest.repair.delivered.begin(), rest.repair.delivered.end());
    for (const Shipment& shipment : rest.problem.shipments) ids.insert(shipment.id);
    for_each_event(events.new_shipments.size(), [&](std::size_t index) {
        const Shipment& shipment = rest.problem.shipments.emplace_back(events.new_shipments[index]);
        if (!ids.insert(shipment.id).second)
            refuse(events, "new_shipments", index,
                   fmt::format("there is a shipment {} already", quote(shipment.id)));
    });
}

/// So that no truck's head start puts a stop into the past.
void open_no_earlier(Windows& windows, double time) {
    if (windows.empty()) windows.emplace_back();
    if (earliest_in(windows, time) == unlimited) return;
    std::erase_if(windows,
                  [&](const Window& window) { return window.to + time_allowance(window.to) < time; });
    for (Window& window : windows) window.from = std::clamp(time, window.from, window.to);
}

}  // namespace

void unload(Remainder& rest, Shipment& shipment, const std::string& hub) {
    shipment.on_board.reset();
    shipment.from = hub;
    shipment.collected.clear();
    if (const auto loading = rest.loading.find(shipment.id); loading != rest.loading.end())
        shipment.pickup_service = loading->second;
}

void change_work(Remainder& rest, const Problem& before, const Events& events) {
    Problem& problem = rest.problem;
    problem.change_penalty = events.change_penalty;
    if (events.change_penalty > 0) assign_shipments(rest);
    Faults faults;
    faults.attempt([&] { cancel_shipments(rest, events); });
    faults.attempt([&] {
        for_each_event(events.changed_shipments.size(),
                       [&](std::size_t index) { change_shipment(rest, before, events, index); });
    });
    const std::size_t old_shipments = problem.shipments.size();
    const bool ids_differ = faults.attempt([&] { add_shipments(rest, events); });
    keep_ties(rest, before.shipments, events);
    const std::size_t old_hubs = problem.hubs.size() - events.new_hubs.size();
    const auto locate = [&](const Spot& spot) {
        const std::size_t old_others =
            spot.list == "hubs" ? old_hubs : problem.trucks.size() - events.new_trucks.size();
        const std::size_t old = spot.list == "shipments" ? old_shipments : old_others;
        if (spot.list.empty()) return fmt::format("{}: {}", events.source, spot.key);
        const std::vector<Shipment>& changes = events.changed_shipments;
        if (const auto change =
                spot.list == "shipments"
                    ? std::ranges::find(changes, problem.shipments[spot.index].id, &Shipment::id)
                    : changes.end();
            change != changes.end())
            return fmt::format(
                "{}: changed_{}", events.source,
                key_path({spot.list, static_cast<std::size_t>(change - changes.begin()), spot.key}));
        if (spot.list == "traffic" || spot.index < old) return "the problem's " + key_path(spot);
        return fmt::format("{}: new_{}", events.source, key_path({spot.list, spot.index - old, spot.key}));
    };
    const auto is_told = [&](const Spot& spot) {
        return !ids_differ && spot.list == "shipments" && spot.key == "id";
    };
    faults.attempt([&] { validate(problem, locate, {is_told}); });
    faults.raise();

    for_each_event(rest.broken.size(), [&](std::size_t index) { break_truck(rest, events, index); });
    tie_jobs_to_starts(problem);
    if (rest.on_the_road.empty()) return;
    for (Shipment& shipment : problem.shipments)
        open_no_earlier(has_pickup(shipment) ? shipment.pickup_windows : shipment.delivery_windows,
                        events.time.value());
}

}  // namespace haulplan::rerouting
