#include <fmt/format.h>

#include <utility>

#include "model/hubs.hpp"
#include "model/quantity.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "model/windows.hpp"
#include "reroute/mishaps.hpp"
#include "reroute/truck_state.hpp"
#include "text/clock_text.hpp"
#include "text/faults.hpp"
#include "text/wording.hpp"

namespace haulplan::rerouting {
namespace {

void hire(Remainder& rest, const Events& events, std::size_t index) {
    Problem& problem = rest.problem;
    Truck truck = events.new_trucks[index];
    if (std::ranges::any_of(problem.trucks, [&](const Truck& other) {
            return other.id == truck.id || range_of(other).base == truck.id;
        }))
        refuse(events, "new_trucks", index, fmt::format("there is a truck {} already", quote(truck.id)));
    rest.repair.changes.push_back({"hired",
                                   fmt::format("{} joins the fleet{}", truck.id,
                                               truck.count > 1 ? fmt::format(", {} times", truck.count) : ""),
                                   "", "", unit_label(truck, 1)});
    begin_on_day(truck, present_day(problem, truck, events.time));
    // Breaks that never fitted are left for validation to find.
    if (events.time > at_present(truck).shift.from) free_from(problem, truck, events.time.value());
    problem.trucks.push_back(std::move(truck));
}

void delay(Remainder& rest, const Events& events, std::size_t index) {
    const double time = events.delays[index].time;
    if (const auto fault = quantity_fault(time)) refuse(events, "delays", index, "time: " + *fault);
    const std::size_t type = rest.delayed[index];
    Truck& truck = rest.problem.trucks[type];
    double ready = on_day(rest.problem, truck, 0).shift.from;
    if (const auto planned = rest.departures.find(type); planned != rest.departures.end())
        ready = std::max(ready, planned->second);
    free_from(rest.problem, truck, ready + time);
    const std::string label = unit_label(truck, 1);
    rest.repair.changes.push_back(
        {"delayed", fmt::format("{} is delayed by {}", label, duration_text(rest.problem.clock, time)), "",
         label});
}

void mend_truck(Remainder& rest, const Events& events, std::size_t index) {
    const std::size_t type = rest.broken[index];
    if (std::ranges::count(rest.frozen, type) > 0 && !events.broken_trucks[index].until)
        refuse(events, "broken_trucks", index, R"(the truck is also under "frozen_trucks")");
    const std::optional<double> until = events.broken_trucks[index].until;
    if (!until) return;
    if (const auto fault = quantity_fault(*until)) refuse(events, "broken_trucks", index, "until: " + *fault);
    const std::string time = time_text(rest.problem.clock, *until);
    if (until < events.time)
        refuse(events, "broken_trucks", index, fmt::format("until: {} is in the past", time));
    Truck& truck = rest.problem.trucks[type];
    begin_on_day(truck, present_day(rest.problem, truck, until));
    free_from(rest.problem, truck, *until);
    rest.on_the_road.erase(type);
    const std::string label = unit_label(truck, 1);
    rest.repair.changes.push_back(
        {"broken", fmt::format("{} is out of service until {}", label, time), "", label});
}

void place(Remainder& rest, const Events& events, std::size_t index) {
    if (const std::optional<std::string>& hub = events.progress.value()[index].at)
        put_at(rest.problem, rest.problem.trucks[rest.reported[index]], *hub);
}

}  // namespace

Events with_positions_as_hubs(const Problem& problem, Events events) {
    if (!events.progress) return events;
    std::set<std::string> ids;
    for (const auto* hubs : {&problem.hubs, &std::as_const(events.new_hubs)}) {
        for (const Hub& hub : *hubs) ids.insert(hub.id);
    }
    for_each_event(events.progress->size(), [&](std::size_t index) {
        TruckProgress& progress = events.progress.value()[index];
        if (progress.at && progress.position)
            refuse(events, "progress", index, "give a hub or a position, not both");
        if (progress.at && !ids.contains(*progress.at)) {
            if (const auto fault = HubDirectory(problem).fault(*progress.at))
                refuse(events, "progress", index, "at: " + *fault);
        }
        if (!progress.position) return;
        if (problem.network ? !problem.network->is_map() : problem.distances != nullptr)
            refuse(events, "progress", index, "a position needs a map or straight lines; name a hub instead");
        const Unit unit = find_unit(problem, progress.truck, events, "progress", index);
        std::string id = fmt::format("{}'s position{}", unit_label(problem.trucks[unit.first], unit.second),
                                     events.time ? " at " + time_text(problem.clock, *events.time) : "");
        while (!ids.insert(id).second) id += '\'';
        events.new_hubs.push_back({id, progress.position});
        progress.at = id;
    });
    return events;
}

void drop_lost_days(Remainder& rest) {
    Problem& problem = rest.problem;
    for (Truck& truck : problem.trucks) {
        for (std::size_t day = 1; day < truck.days.size();) {
            const Truck before = on_day(problem, truck, day - 1);
            const double free = before.shift.to + std::max(before.max_overtime, truck.max_overtime);
            if (on_day(problem, truck, day).shift.from + time_allowance(free) >= free) {
                ++day;
            } else {
                truck.days.erase(truck.days.begin() + static_cast<std::ptrdiff_t>(day));
            }
        }
    }
    const auto trucks = index_by_id(problem.trucks);
    for (Route& route : rest.kept.routes) {
        const Truck& truck = problem.trucks[trucks.at(route.truck)];
        if (!find_day(problem.clock, truck, route.day)) route.day = day_label(problem.clock, truck, 0);
    }
}

void change_fleet(Remainder& rest, const Events& events) {
    Faults faults;
    const auto apply = [&](std::size_t count, auto change) {
        faults.attempt(
            [&] { for_each_event(count, [&](std::size_t index) { change(rest, events, index); }); });
    };
    apply(rest.reported.size(), place);
    apply(events.delays.size(), delay);
    apply(events.broken_trucks.size(), mend_truck);
    drop_lost_days(rest);
    apply(events.new_trucks.size(), hire);
    faults.raise();
}

}  // namespace haulplan::rerouting
