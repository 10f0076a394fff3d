#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <set>

#include "haulplan/haulplan.hpp"
#include "model/itinerary.hpp"
#include "model/truck_names.hpp"
#include "support/fleet_brute_force.hpp"
#include "support/fleet_problems.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

SolveOptions briefly() {
    return {.iterations = 1500, .threads = 1};
}

Problem without_jobs(Problem problem) {
    for (Shipment& shipment : problem.shipments) {
        if (shipment.from.empty() && !shipment.on_board) shipment.from = "a";
        shipment.collected.clear();
        shipment.assigned.reset();
    }
    return problem;
}

std::vector<Stop> work_of(const Route& route) {
    std::vector<Stop> work;
    std::ranges::copy_if(route.stops, std::back_inserter(work), serves_shipment);
    return work;
}

/// Draws events for a problem without rules, and works out by itself the problem that they leave.
class BadDay {
public:
    BadDay(const Problem& problem, const Plan& plan, std::uint64_t seed) : random_(seed), rest_(problem) {
        events_.progress.emplace();
        rest_.change_penalty = events_.change_penalty = random_.pick(std::vector{0, 0, 2, 9});
        rest_.trucks.clear();
        for (const Truck& type : problem.trucks) {
            for (std::int64_t unit = 1; unit <= type.count; ++unit) add_truck(type, unit, plan);
        }
        if (!rest_.shipments.empty() && !picked_up_.contains(rest_.shipments.back().id) &&
            random_.chance(0.3)) {
            events_.cancelled = {rest_.shipments.back().id};
            rest_.shipments.pop_back();
        }
        if (random_.chance(0.5)) {
            events_.new_shipments = {{"new", "b", "e", problem.shipments.front().load}};
            rest_.shipments.push_back(events_.new_shipments.front());
        }
        auto distances = std::make_shared<HubMatrix>(problem.distances->hubs());
        for (std::size_t row = 0; row < distances->size(); ++row)
            std::ranges::copy(problem.distances->row(row), distances->row(row).begin());
        distances->row(0)[1] = 30;
        events_.changed_links = {{.from = "a", .to = "b", .distance = 30}};
        rest_.distances = distances;
    }

    [[nodiscard]] const Events& events() const { return events_; }
    [[nodiscard]] const Problem& rest() const { return rest_; }

private:
    void add_truck(const Truck& type, std::int64_t unit, const Plan& plan) {
        Truck truck{fmt::format("{}/{}", type.id, unit), type.capacity, 1, type.rent};
        const auto route = std::ranges::find_if(
            plan.routes, [&](const Route& own) { return own.truck == type.id && own.unit == unit; });
        const std::vector<Stop> work = route == plan.routes.end() ? std::vector<Stop>() : work_of(*route);
        const std::size_t done = random_.below(work.size() + 1);
        events_.progress.value().push_back({{type.id, unit}, done});
        for (std::size_t index = 0; index < work.size(); ++index) {
            const auto shipment = std::ranges::find(rest_.shipments, work[index].shipment, &Shipment::id);
            shipment->assigned = truck.id;
            if (index >= done) continue;
            picked_up_.insert(shipment->id);
            shipment->from.clear();
            shipment->on_board = truck.id;
            if (work[index].action == Action::delivery) rest_.shipments.erase(shipment);
            truck.start = work[index].hub;
            truck.rent = 0;
            truck.under_way = true;
        }
        if (random_.chance(0.2)) {
            events_.broken_trucks.push_back({type.id, unit});
            for (Shipment& shipment : rest_.shipments) {
                if (shipment.on_board != truck.id) continue;
                shipment.on_board.reset();
                shipment.from = truck.start.value();
            }
            truck.count = 0;
        }
        rest_.trucks.push_back(truck);
    }

    Random random_;
    Events events_;
    Problem rest_;
    std::set<std::string> picked_up_;
};

void expect_as_good(const Rerouting& result, const Problem& rest) {
    const FleetOptimum optimum = fleet_brute_force(rest);
    FleetOptimum found;
    for (const Unserved& entry : result.plan.unserved)
        found.miss(*std::ranges::find(rest.shipments, entry.shipment, &Shipment::id));
    EXPECT_EQ(found.missed, optimum.missed);
    EXPECT_NEAR(result.plan.cost, optimum.cost, 1e-6);
    EXPECT_THAT(check(result.problem, result.plan).faults, testing::IsEmpty());
}

TEST(Reroute, FindsTheBruteForceOptimumOfWhatTheEventsLeave) {
    for (std::uint64_t seed = 0; seed < 250; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem =
            random_fleet_problem(seed, {.shipments = 3, .rules = 0, .metric = seed % 2 == 0});
        const Plan plan = solve(problem, briefly());
        const BadDay day(problem, plan, seed);
        const Rerouting result = reroute(problem, plan, day.events(), briefly());
        expect_as_good(result, day.rest());
        EXPECT_EQ(result.plan.status, result.plan.unserved.empty() ? Status::optimal : Status::partial);
    }
}

TEST(Reroute, UnderAnyRulesTimeAloneLosesNothing) {
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem =
            without_jobs(random_fleet_problem(seed, {.shipments = 3, .metric = seed % 2 == 0}));
        const Plan plan = solve(problem, briefly());
        const double now = static_cast<double>(seed % 29) + 0.5;
        const Rerouting result = reroute(problem, plan, {.time = now}, briefly());
        const Repair repair = result.plan.repair.value();
        EXPECT_NEAR(repair.cost_unchanged.value_or(-1), repair.cost_before, 1e-6);
        EXPECT_LE(repair.cost_before, plan.cost + 1e-6);
        const auto has_kind = [&](const char* kind) {
            return std::ranges::count(repair.changes, kind, &Repair::Change::kind) > 0;
        };
        if (!has_kind("added") && problem.objective == Objective::cost) {
            EXPECT_LE(result.plan.cost, repair.cost_before + 1e-6);
        }
        for (const Route& route : result.plan.routes) {
            for (const Stop& stop : work_of(route)) EXPECT_GE(stop.times.value().start, now - 1e-6);
        }
    }
}

/// Follows a day through its files, and keeps its own record of what each truck has done.
class Day {
public:
    explicit Day(const Problem& problem) : problem_(problem), plan_(solve(problem, briefly())) {
        for (const Shipment& shipment : problem.shipments) open_.insert(shipment.id);
    }

    void pass(Events events) {
        const std::map<std::string, std::string> aboard = drive(events.time.value());
        std::erase_if(events.cancelled, [&](const std::string& id) {
            return !open_.contains(id) || aboard.contains(id) || is_on_board(id);
        });
        for (const std::string& id : events.cancelled) open_.erase(id);
        for (const Shipment& shipment : events.new_shipments) open_.insert(shipment.id);
        const Rerouting result = reroute(problem_, plan_, events, briefly());
        problem_ = parse_problem(problem_file(result.problem));
        plan_ = parse_plan(plan_json(result.plan));
        EXPECT_THAT(check(problem_, plan_).faults, testing::IsEmpty());
        std::set<std::string> left;
        for (const Shipment& shipment : problem_.shipments) left.insert(shipment.id);
        EXPECT_EQ(left, open_);
    }

    /// Returns who has picked up what, and not delivered it yet.
    std::map<std::string, std::string> drive(double time) {
        std::map<std::string, std::string> aboard;
        for (const Route& route : plan_.routes) {
            const std::string truck = unit_label(problem_, route);
            for (const Stop& stop : work_of(route)) {
                if (stop.times.value().start >= time) break;
                done_[truck].push_back({stop.action, stop.shipment, stop.hub});
                aboard[stop.shipment] = truck;
                if (stop.action == Action::delivery) {
                    EXPECT_EQ(open_.erase(stop.shipment), 1);
                }
            }
        }
        return aboard;
    }

    [[nodiscard]] const Plan& plan() const { return plan_; }
    [[nodiscard]] const std::set<std::string>& open() const { return open_; }
    [[nodiscard]] const std::map<std::string, std::vector<Stop>>& done() const { return done_; }

private:
    [[nodiscard]] bool is_on_board(const std::string& id) const {
        return std::ranges::find(problem_.shipments, id, &Shipment::id)->on_board.has_value();
    }

    Problem problem_;
    Plan plan_;
    std::set<std::string> open_;
    std::map<std::string, std::vector<Stop>> done_;
};

TEST(Reroute, ADayOfChainedEventsAccountsForEveryShipment) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem =
            without_jobs(random_fleet_problem(seed, {.shipments = 10, .rules = 0.2, .units = 4}));
        Random random(seed);
        Day day(problem);
        for (int step = 0; step < 6; ++step) {
            Events events{.time = 4.3 + 6.1 * step, .change_penalty = static_cast<double>(random.below(3))};
            events.cancelled = {fmt::format("s{}", random.below(10))};
            events.new_shipments = {
                {fmt::format("n{}", step), "c", "d", Amounts(problem.trucks[0].capacity.size(), 1)}};
            if (step == 2) events.closed_links = {{.from = "a", .to = "b"}};
            const std::vector<Route>& routes = day.plan().routes;
            if (step % 2 == 1 && !routes.empty() && routes[0].stops[0].action == Action::start)
                events.broken_trucks = {{routes[0].truck, routes[0].unit}};
            day.pass(events);
        }
        day.drive(unlimited);
        std::set<std::string> unserved;
        for (const Unserved& entry : day.plan().unserved) unserved.insert(entry.shipment);
        EXPECT_EQ(day.open(), unserved);
    }
}

TEST(Reroute, WhatEachTruckDidOverTheDayKeepsTheFirstProblemsRules) {
    for (std::uint64_t seed = 0; seed < 80; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem =
            without_jobs(random_fleet_problem(seed, {.shipments = 8, .rules = 0.3, .units = 3}));
        // A truck that sets out late is let off the breaks that it has missed.
        for (Truck& truck : problem.trucks) truck.breaks.clear();
        Day day(problem);
        for (const double time : {5.3, 11.7, 19.1}) day.pass({.time = time});
        day.drive(unlimited);
        Plan whole;
        for (const auto& [label, stops] : day.done())
            whole.routes.push_back(
                {.truck = label.substr(0, 2), .unit = std::stoi(label.substr(4)), .stops = stops});
        EXPECT_NO_THROW(
            static_cast<void>(solve(problem, {.method = Method::search, .iterations = 0, .initial = whole})));
    }
}

}  // namespace
}  // namespace haulplan::test
