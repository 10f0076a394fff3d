#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"
#include "support/relays.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

using testing::IsEmpty;

/// Only "a" is to go, and a dear spare truck stands in the east.
Rerouting relay_rerouted(const std::string& events, double east_ends = 120) {
    Problem problem = swap_problem();
    problem.shipments.pop_back();
    problem.shipments[0].pickup_windows = {{0, 0}};
    problem.trucks[0].shift.to = 150;
    problem.trucks[1].shift.to = east_ends;
    problem.trucks.push_back(problem.trucks[1]);
    problem.trucks[2].id = "spare";
    problem.trucks[2].rent = 1000;
    problem.trucks[2].shift.to = 190;
    const SolveOptions options{.iterations = 200, .threads = 1};
    Rerouting next = reroute(problem, solve(problem, options), parse_events(events, problem), options);
    EXPECT_THAT(check(parse_problem(problem_file(next.problem)), next.plan).faults, IsEmpty());
    EXPECT_THAT(next.plan.unserved, IsEmpty());
    return next;
}

TEST(RelayReroute, GoodsThatLieAtAHubArePickedUpThereOnceTheyAreReady) {
    const Rerouting next =
        relay_rerouted(R"({"time": 52, "progress": [{"truck": "west", "stops_done": 2}]})", 160);
    const Shipment& left = next.problem.shipments.at(0);
    EXPECT_EQ(left.from, "Dock");
    EXPECT_DOUBLE_EQ(left.pickup_windows.at(0).from, 60);
    EXPECT_DOUBLE_EQ(next.plan.cost, 50 + 100);
}

TEST(RelayReroute, CollectedGoodsAreOnBoardTheTaker) {
    const Rerouting next = relay_rerouted(
        R"({"time": 60, "progress": [{"truck": "west", "stops_done": 2}, {"truck": "east", "stops_done": 1}]})");
    EXPECT_EQ(next.problem.shipments.at(0).on_board, "east");
    EXPECT_DOUBLE_EQ(next.plan.cost, 50 + 50);
}

TEST(RelayReroute, ALateGiverMakesTheTakerWaitOrNeedsAnother) {
    const std::string late = R"({"time": 30, "progress": [{"truck": "west", "stops_done": 1}]})";
    EXPECT_DOUBLE_EQ(relay_rerouted(late, 140).plan.cost, 205);
    EXPECT_DOUBLE_EQ(relay_rerouted(late, 139).plan.cost, 1205);
}

TEST(RelayReroute, AnotherTruckStandsInForATakerThatBreaksDown) {
    const Rerouting before = relay_rerouted(
        R"({"time": 5, "progress": [{"truck": "west", "stops_done": 1}], "broken_trucks": [{"truck": "east"}]})");
    EXPECT_DOUBLE_EQ(before.plan.cost, 1205);
    const Rerouting after = relay_rerouted(R"({"time": 60, "broken_trucks": [{"truck": "east"}],
        "progress": [{"truck": "west", "stops_done": 2}, {"truck": "east", "stops_done": 1}]})");
    EXPECT_DOUBLE_EQ(after.plan.cost, 50 + 1100);
}

TEST(RelayReroute, ACollectionBeforeItsDropIsAnError) {
    EXPECT_THAT(
        input_error(
            [] { relay_rerouted(R"({"time": 60, "progress": [{"truck": "east", "stops_done": 1}]})"); }),
        testing::HasSubstr(R"(east #1 has collected "a" at "Dock", but west #1 has not dropped it yet)"));
}

TEST(RelayReroute, ThroughADayOfEventsEveryShipmentIsAccountedFor) {
    const SolveOptions options{.method = Method::search, .iterations = 100, .threads = 1};
    for (std::uint64_t seed = 0; seed < 25; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        Problem problem = random_relay_day(seed, 12, 0.1);
        Plan plan = solve(problem, options);
        for (const double time : {60.0 + random.below(120), 200.0 + random.below(100), 400.0}) {
            Events events{.time = time};
            if (!plan.routes.empty() && random.chance(0.3))
                events.broken_trucks = {{plan.routes.back().truck, plan.routes.back().unit}};
            Rerouting next = reroute(problem, plan, events, options);
            const Repair& repair = next.plan.repair.value();
            EXPECT_EQ(repair.delivered.size() + next.problem.shipments.size(), problem.shipments.size());
            EXPECT_TRUE(repair.cost_unchanged || !events.broken_trucks.empty()) << "at " << time;
            problem = parse_problem(problem_file(next.problem));
            plan = std::move(next.plan);
            EXPECT_THAT(check(problem, plan).faults, IsEmpty());
        }
    }
}

}  // namespace
}  // namespace haulplan::test
