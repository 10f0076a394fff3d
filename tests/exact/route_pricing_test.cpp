#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/days.hpp"
#include "support/problems.hpp"
#include "support/provers.hpp"
#include "support/route_trial.hpp"

namespace haulplan::test {
namespace {

TEST(RoutePricing, NoValidRouteIsCheaperThanTheLabellingSays) {
    constexpr int count = 1000;
    int tight = 0;
    for (int seed = 0; seed < count; ++seed) {
        const ProofTrial trial = try_labelling(seed);
        EXPECT_THAT(trial.faults, testing::IsEmpty()) << "seed " << seed;
        tight += trial.proven ? 1 : 0;
    }
    // A price of minus infinity would pass the above.
    EXPECT_GT(tight, count / 2);
}

TEST(RoutePricing, AgreesWithTheDynamicProgramme) {
    constexpr int count = 48;
    int proven = 0;
    for (int seed = 0; seed < count; ++seed) {
        const ProofTrial trial = try_route_pricing(seed);
        EXPECT_THAT(trial.faults, testing::IsEmpty()) << "seed " << seed;
        proven += trial.proven ? 1 : 0;
    }
    EXPECT_GE(proven, count * 4 / 5);
}

/// `count` orders from hub 0 to each of the hubs 10, 20 and 30, with four to a truck.
Problem yard_on_a_line(int count, Truck truck) {
    Problem problem = on_a_line({std::move(truck)}, {}, "0");
    for (int index = 0; index < 3 * count; ++index)
        problem.shipments.push_back({std::to_string(index), "0", std::to_string(10 + 10 * (index % 3)), {1}});
    return problem;
}

TEST(RoutePricing, ProvesADayWithReloadsThatIsTooLargeForTheDynamicProgramme) {
    // Two full trips to each hub drive 240, and a shift holds half of that.
    const Problem problem =
        yard_on_a_line(8, {.id = "van", .capacity = {4}, .count = 5, .rent = 100, .shift = {0, 120}});
    const Plan plan = solve(problem, {.method = Method::exact, .iterations = 2000, .threads = 1});
    EXPECT_EQ(plan.status, Status::optimal);
    EXPECT_DOUBLE_EQ(plan.cost, 240 + 2 * 100);
}

TEST(TripBound, ChargesEachTripItsWayAndItsRentByTheHour) {
    const Problem problem =
        yard_on_a_line(40, {.id = "van", .capacity = {4}, .count = 50, .rent = 100, .shift = {0, 120}});
    // Ten full trips to each hub drive 1,200, which fills ten shifts.
    constexpr double optimum = 1200 + 10 * 100;
    EXPECT_THAT(prove_with(Prover::trips, problem, 1, true).bound,
                testing::AllOf(testing::Gt(0.95 * optimum), testing::Le(optimum)));
}

TEST(LeastTrucks, CountsTheWorkInTheBusiestStretchOfTheDay) {
    // Each of nine calls takes 30 and starts between 100 and 130, so a truck makes two at most.
    Problem problem = on_a_line({{.id = "van", .capacity = {99}, .count = 9, .shift = {0, 1000}}}, {}, "0");
    for (int index = 0; index < 9; ++index) {
        problem.shipments.push_back({.id = std::to_string(index),
                                     .from = "0",
                                     .to = "5",
                                     .load = {1},
                                     .delivery_windows = {{100, 130}},
                                     .delivery_service = 30});
    }
    EXPECT_EQ(prove_with(Prover::stops, problem, 1, true).least_trucks, 5);
    EXPECT_EQ(prove_with(Prover::truck_count, problem, 1, true).least_trucks, 5);
    EXPECT_EQ(solve(problem, {.iterations = 100}).least_trucks, 5U);
    EXPECT_EQ(solve(problem, {.method = Method::search, .iterations = 100}).least_trucks, std::nullopt);
}

TEST(LeastTrucks, LeavesOutOptionalWorkAndWhatNoPlanCanServe) {
    Problem problem = on_a_line({{.id = "van", .capacity = {1}, .count = 3, .rent = 1}}, {}, "0");
    for (int index = 0; index < 6; ++index)
        problem.shipments.push_back({.id = std::to_string(index), .to = "5", .load = {1}});
    EXPECT_EQ(solve(problem, {.iterations = 100}).least_trucks, 3U);
    for (int index = 2; index < 6; ++index) problem.shipments[index].penalty = 100;
    const Plan plan = solve(problem, {.iterations = 100});
    EXPECT_EQ(plan.routes.size(), 3U);
    EXPECT_EQ(plan.least_trucks, 2U);
}

TEST(Reduction, BoundsTheExampleWithManySmallLoads) {
    const Problem problem = read_problem(HAULPLAN_SOURCE "/examples/day.json");
    const Plan plan = solve(problem, {.method = Method::exact, .iterations = 20'000, .threads = 1});
    EXPECT_LT(plan.gap, 0.1);
    EXPECT_THAT(plan.warnings, testing::IsEmpty());
}

TEST(RoutePricing, NoBoundPassesTheSearchsPlanOnWorkingDays) {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        const Problem problem = random_day(seed, {.shipments = 18, .shift = 240});
        const Plan plan = solve(problem, {.method = Method::search, .iterations = 5000, .threads = 1});
        if (plan.status == Status::partial) continue;
        for (const Prover prover :
             {Prover::stops, Prover::trips, Prover::route_pricing, Prover::loose_walks}) {
            const exact::Incumbent::Summary summary =
                prove_with(prover, problem, 0.05 + 1e-3 * static_cast<double>(seed), true);
            EXPECT_LE(summary.bound, plan.cost * (1 + 1e-9)) << "seed " << seed;
            EXPECT_LE(summary.least_trucks, std::ssize(plan.routes)) << "seed " << seed;
        }
    }
}

}  // namespace
}  // namespace haulplan::test
