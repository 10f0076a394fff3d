#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>
#include <set>

#include "haulplan/haulplan.hpp"
#include "model/itinerary.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "model/truck_names.hpp"
#include "support/days.hpp"
#include "support/fleet_brute_force.hpp"
#include "support/fleet_problems.hpp"
#include "support/relays.hpp"
#include "support/working_rules.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

/// By truck: its stops and their times.
using Agenda = std::map<std::string, std::vector<std::pair<std::string, double>>>;

Agenda agenda_of(const Problem& problem, const Plan& plan, double from) {
    Agenda agenda;
    for (const Route& route : plan.routes) {
        for (const Stop& stop : route.stops) {
            if (serves_shipment(stop) && stop.times.value().start >= from)
                agenda[unit_label(problem, route)].emplace_back(stop.shipment, stop.times->start);
        }
    }
    return agenda;
}

void expect_same_agenda(const Agenda& now, const Agenda& before, bool with_times) {
    ASSERT_EQ(now.size(), before.size());
    for (const auto& [truck, stops] : before) {
        ASSERT_EQ(now.at(truck).size(), stops.size()) << truck;
        for (std::size_t index = 0; index < stops.size(); ++index) {
            EXPECT_EQ(now.at(truck)[index].first, stops[index].first);
            EXPECT_NEAR(now.at(truck)[index].second, stops[index].second, with_times ? 1e-4 : unlimited)
                << truck;
        }
    }
}

/// Passes a day through its files, with a record of its own of what has been done.
class SimulatedDay {
public:
    SimulatedDay(const Problem& problem, std::uint64_t seed)
        : random_(seed), first_(problem), problem_(problem), plan_(solve(problem, options())) {
        for (const Shipment& shipment : problem.shipments) open_.insert(shipment.id);
    }

    static SolveOptions options() { return {.method = Method::search, .iterations = 60, .threads = 1}; }

    void expect_that_keeping_changes_nothing(double time) const {
        const Rerouting kept = reroute(problem_, plan_, {.time = time, .keep = Keep::routes}, options());
        const auto is_rescue = [](const Repair::Change& change) { return change.kind == "added"; };
        // Goods on board that the first plan left there are delivered after all.
        if (!problem_.planned_at && std::ranges::any_of(kept.plan.repair.value().changes, is_rescue)) return;
        expect_same_agenda(agenda_of(kept.problem, kept.plan, time - 1e-3), agenda_of(problem_, plan_, time),
                           problem_.traffic.empty());
    }

    void pass(double time) {
        drive(time);
        const Events events = draw_events(time);
        const Rerouting result = reroute(problem_, plan_, events, options());
        expect_frozen(events, result);
        problem_ = parse_problem(problem_file(result.problem));
        plan_ = parse_plan(plan_json(result.plan));
        EXPECT_THAT(check(problem_, plan_).faults, testing::IsEmpty());
        std::set<std::string> left;
        for (const Shipment& shipment : problem_.shipments) {
            if (!shipment.id.ends_with("(collection)")) left.insert(shipment.id);
            const bool is_unserved = std::ranges::count(plan_.unserved, shipment.id, &Unserved::shipment) > 0;
            EXPECT_FALSE(is_unserved && shipment.on_board && !shipment.penalty)
                << shipment.id << " stays on board";
        }
        EXPECT_EQ(left, open_);
        for (const auto& [truck, stops] : agenda_of(problem_, plan_, 0))
            EXPECT_GE(stops.front().second, time - 1e-6) << truck;
    }

    void finish() {
        drive(unlimited);
        std::set<std::string> unserved;
        for (const Unserved& entry : plan_.unserved) {
            if (!entry.shipment.ends_with("(collection)")) unserved.insert(entry.shipment);
        }
        EXPECT_EQ(open_, unserved);
    }

private:
    void drive(double time) {
        for (const Route& route : plan_.routes) {
            const std::string label = unit_label(problem_, route);
            const Truck& type =
                first_.trucks[label.starts_with("hired")
                                  ? 0
                                  : truck_named(first_, label.substr(0, label.find(" #"))).first];
            for (const Stop& stop : route.stops) {
                if (stop.times.value().start >= time) break;
                if (loads_goods(stop.action)) touched_.insert(stop.shipment);
                if ((stop.action == Action::delivery || stop.action == Action::job) &&
                    !stop.shipment.ends_with("(collection)")) {
                    EXPECT_EQ(open_.erase(stop.shipment), 1) << stop.shipment;
                }
                if (stop.action == Action::rest && type.rests.empty() && !type.driving_hours) {
                    EXPECT_LE(++breaks_[label], type.breaks.size()) << label << " takes a break twice";
                }
            }
        }
    }

    /// One that is open, and has a pickup still to come.
    const Shipment* waiting_shipment() {
        if (problem_.shipments.empty()) return nullptr;
        const Shipment& shipment = problem_.shipments[random_.below(problem_.shipments.size())];
        return has_pickup(shipment) && open_.contains(shipment.id) && !touched_.contains(shipment.id)
                   ? &shipment
                   : nullptr;
    }

    void draw_work(Events& events) {
        if (const Shipment* shipment = waiting_shipment(); shipment != nullptr && random_.chance(0.5)) {
            events.cancelled = {shipment->id};
            open_.erase(shipment->id);
        }
        if (const Shipment* shipment = waiting_shipment();
            shipment != nullptr && events.frozen_trucks.empty()) {
            Shipment& changed = events.changed_shipments.emplace_back(*shipment);
            changed.delivery_service += 10;
            events.new_shipments = {
                {fmt::format("new{}", *events.time), shipment->from, shipment->to, shipment->load}};
            open_.insert(events.new_shipments[0].id);
        }
    }

    Events draw_events(double time) {
        Events events{.time = time,
                      .change_penalty = random_.chance(0.2) ? 5.0 : 0,
                      .keep = random_.chance(0.5) ? Keep::routes : Keep::nothing,
                      .cost_per_changed_time = random_.chance(0.2) ? 0.3 : 0};
        if (plan_.routes.empty()) return events;
        const Route& route = plan_.routes[random_.below(plan_.routes.size())];
        const TruckUnit truck{route.truck, route.unit};
        const int kind = random_.below(6);
        if (kind == 0) events.delays = {{truck, 90 * random_.fraction()}};
        if (kind == 1) events.broken_trucks = {{truck.truck, truck.unit, time + 200 * random_.fraction()}};
        if (kind == 2 && route.stops.front().action == Action::start) events.broken_trucks = {truck};
        if (kind == 3 && !has_transfers(plan_)) events.frozen_trucks = {truck};
        if (kind == 4) {
            events.new_trucks = {first_.trucks.front()};
            events.new_trucks[0].id = fmt::format("hired{}", time);
        }
        if (events.frozen_trucks.empty()) draw_work(events);
        return events;
    }

    void expect_frozen(const Events& events, const Rerouting& result) const {
        for (const TruckUnit& truck : events.frozen_trucks) {
            const std::string label = unit_label(problem_, {truck.truck, truck.unit});
            std::array agendas{agenda_of(result.problem, result.plan, 0),
                               agenda_of(problem_, plan_, events.time.value())};
            for (Agenda& agenda : agendas)
                std::erase_if(agenda, [&](const auto& entry) {
                    return entry.first != label && !entry.first.starts_with(label + ",");
                });
            expect_same_agenda(agendas[0], agendas[1], false);
        }
    }

    Random random_;
    Problem first_;
    Problem problem_;
    Plan plan_;
    std::set<std::string> open_;
    std::set<std::string> touched_;
    std::map<std::string, std::size_t> breaks_;
};

Problem day_under_all_rules(std::uint64_t seed) {
    if (seed % 5 == 4) return random_relay_day(seed, 8, 0.1);
    Problem problem = random_day(seed, {.shipments = 14});
    add_working_rules(problem, seed, seed % 5 == 0 ? 0 : 0.2, 15);
    return problem;
}

TEST(WholeDay, ChainedEventsLoseNoShipmentAndOweNoBreakTwice) {
    // The later ones have reloads, rests and relays that are under way at an event.
    std::vector<std::uint64_t> seeds{61, 86, 87, 104, 119, 124, 126, 219, 224, 361, 369, 592, 824, 1098};
    for (std::uint64_t seed = 0; seed < 40; ++seed) seeds.insert(seeds.begin(), seed);
    for (const std::uint64_t seed : seeds) {
        SCOPED_TRACE(seed);
        SimulatedDay day(day_under_all_rules(seed), seed);
        for (int step = 0; step < 5 && !HasFailure(); ++step) {
            SCOPED_TRACE(step);
            const double time = 17.37 + static_cast<double>(seed % 40) + 101.13 * step;
            day.expect_that_keeping_changes_nothing(time);
            day.pass(time);
        }
        day.finish();
        if (HasFailure()) return;
    }
}

TEST(WholeDay, ADriverOnDutyCostsAsMuchAsOneWithAnEmptyBreakAtTheStart) {
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem = random_fleet_problem(seed, {.metric = seed % 2 == 0});
        for (Truck& truck : problem.trucks) {
            truck.cost_per_time = 1;
            truck.breaks.clear();
            if (start_of(problem, truck) == nullptr) truck.start = "a";
        }
        Problem with_breaks = problem;
        for (Truck& truck : with_breaks.trucks) truck.breaks = {{{{truck.shift.from, truck.shift.from}}, 0}};
        for (Truck& truck : problem.trucks) truck.on_duty = true;
        const Plan plan = solve(problem, {.iterations = 1500, .threads = 1});
        const double optimum = fleet_brute_force(with_breaks).cost;
        EXPECT_NEAR(plan.cost, optimum, 1e-6);
        EXPECT_LE(plan.lower_bound.value_or(0), optimum + 1e-6);
    }
}

}  // namespace
}  // namespace haulplan::test
