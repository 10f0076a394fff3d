#include <gmock/gmock.h>

#include <chrono>
#include <thread>

#include "haulplan/haulplan.hpp"
#include "support/brute_force.hpp"
#include "support/problems.hpp"
#include "support/provers.hpp"

namespace haulplan::test {
namespace {

/// Loads of 1, each one step along the line, from hub 0 on.
Problem relay(int shipments, Truck truck, std::optional<std::string> depot) {
    Problem problem = on_a_line({std::move(truck)}, {}, std::move(depot));
    for (int index = 0; index < shipments; ++index) {
        const int from = index % 40;
        problem.shipments.push_back(
            {std::to_string(index), std::to_string(from), std::to_string(from + 1), {1}});
    }
    return problem;
}

TEST(Bound, SmallProblemsAreProvenByDefault) {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        const Problem problem =
            random_problem(seed, {.shipments = 1 + seed % 5, .missing = seed % 3 == 0 ? 0.2 : 0});
        const Optimum optimum = brute_force(problem);
        const Plan plan =
            solve(problem, {.time_limit = 1000, .threads = 1 + static_cast<unsigned>(seed % 3)});
        EXPECT_NEAR(plan.cost, optimum.cost, 1e-9 * optimum.cost) << "seed " << seed;
        EXPECT_EQ(plan.lower_bound, plan.cost) << "seed " << seed;
        EXPECT_EQ(plan.status,
                  optimum.served == problem.shipments.size() ? Status::optimal : Status::partial);
    }
}

TEST(Bound, CountsTheEmptyRunsOfALargeProblem) {
    // 25 loads cross each of the 40 steps, one at a time, and the truck comes back empty as often.
    const Problem problem = relay(1000, {"truck", {1}, 5, 7}, "0");
    EXPECT_NEAR(prove_with(Prover::haul, problem).bound, 0, 1e-6)
        << "a plan that serves nothing is all that is known";
    EXPECT_NEAR(prove_with(Prover::haul, problem, 100, true).bound, 7 + 2 * 25 * 40, 1e-6);
}

TEST(Bound, KnowsThatLoadsOverHalfATruckRideAlone) {
    EXPECT_NEAR(prove_with(Prover::haul, relay(400, {"truck", {1.9}}, "0"), 100, true).bound, 2 * 10 * 40,
                1e-6);
}

TEST(Bound, ChargesRentByTheHourWhereShiftsAreShort) {
    // Five stops fill a shift, so 200 stops take 40 trucks at least.
    Problem problem =
        relay(100, {.id = "truck", .capacity = {100}, .count = 100, .rent = 1000, .shift = {0, 500}}, "0");
    for (Shipment& shipment : problem.shipments) shipment.pickup_service = shipment.delivery_service = 100;
    EXPECT_GE(solve(problem, {.iterations = 100}).lower_bound, 40 * 1000);
}

TEST(Bound, PricesOptionalShipments) {
    Problem problem = relay(20, {"truck", {1}}, "0");
    problem.shipments.push_back({.id = "far", .from = "39", .to = "40", .load = {1}, .penalty = 25});
    problem.shipments.push_back({.id = "near", .from = "20", .to = "22", .load = {1}, .penalty = 5});
    const Plan plan = solve(problem, {.method = Method::exact, .time_limit = 1000});
    EXPECT_EQ(plan.status, Status::optimal);
    EXPECT_DOUBLE_EQ(plan.cost, 2 * 22 + 25);
    EXPECT_THAT(plan.unserved,
                testing::ElementsAre(testing::FieldsAre("far", "cheaper_to_skip", testing::_)));
}

TEST(Bound, APlanIsNotOptimalWhileItsNumberOfTrucksIsUnproven) {
    // Distance is free, so the gap is 0 from the start.
    Problem problem = relay(30, {.id = "truck", .capacity = {9}, .count = 30, .max_stops = 8}, "0");
    problem.cost_per_distance = 0;
    const Plan plan = solve(problem, {.time_limit = 0, .objective = Objective::trucks_first});
    EXPECT_EQ(plan.gap, 0);
    EXPECT_EQ(plan.status, Status::feasible);
}

TEST(Bound, BreaksThatWereNotAllTriedProveNothing) {
    // The ride limit leaves no room for a break between the stops, and the first 256 placements all have one
    // there.
    Truck truck{"truck", {9}};
    for (int count = 0; count < 30; ++count) truck.breaks.push_back({{{0, 1000}}, 5});
    truck.breaks.back().windows = {{200, 1000}};
    truck.cost_per_time = 1;
    Problem problem = on_a_line({truck}, {{"a", "1", "2", {1}}, {"b", "1", "3", {1}}}, "0");
    for (Shipment& shipment : problem.shipments) shipment.pickup_windows = {{1, 1}};
    problem.shipments[0].delivery_windows = {{300, 400}};
    problem.shipments[1].max_ride_time = 2;
    // Deliver b at 3, rest, deliver a at 300, and be back at 302, having driven 6.
    const Plan plan = solve(problem, {.iterations = 2000});
    EXPECT_LE(plan.lower_bound, 302 + 6);
    EXPECT_TRUE(plan.status != Status::optimal || plan.cost == 302 + 6);
}

TEST(Bound, TheWorkStopsAtTheGapThatWasAskedFor) {
    for (const int shipments : {40, 400}) {
        const Problem problem = read_problem(HAULPLAN_SOURCE "/examples/day.json");
        const Plan plan = solve(generate(problem.network, {.shipments = static_cast<std::size_t>(shipments)}),
                                {.time_limit = 1e6, .threads = 2, .gap = 0.5});
        EXPECT_LE(plan.gap, 0.5);
    }
}

TEST(Bound, HoldsInProgressAndWhenStoppedAtAnyMoment) {
    const Problem problem = random_problem(11, {.shipments = 16, .hubs = 30, .capacity = 9});
    const Plan proven = solve(problem, {.method = Method::exact, .time_limit = 1000, .threads = 2});
    ASSERT_EQ(proven.lower_bound, proven.cost);
    Random random(1);
    for (unsigned run = 0; run < 40; ++run) {
        std::atomic<bool> stop{false};
        const std::jthread timer([&, delay = random.below(40'000)] {
            std::this_thread::sleep_for(std::chrono::microseconds(delay));
            stop = true;
        });
        const auto on_progress = [&](const Progress& progress) {
            EXPECT_LE(progress.lower_bound.value(), proven.cost * (1 + 1e-9));
        };
        const Plan plan = solve(
            problem, {.time_limit = 1000, .threads = 1 + run % 3, .stop = &stop, .on_progress = on_progress});
        EXPECT_LE(plan.lower_bound.value(), proven.cost * (1 + 1e-9));
        EXPECT_TRUE(plan.status != Status::optimal || plan.cost <= proven.cost * (1 + 1e-6));
    }
}

}  // namespace
}  // namespace haulplan::test
