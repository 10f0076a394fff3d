// Whole solves of days that are large enough for trips, parts, long routes and fleet minimisation.

#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/days.hpp"
#include "support/files.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

SolveOptions counted_steps(std::uint64_t steps, std::uint64_t seed = 1) {
    SolveOptions options;
    options.method = Method::search;
    options.iterations = steps;
    options.threads = 2;
    options.seed = seed;
    return options;
}

TEST(WorkingDay, PlansAreValidAndRepeatable) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem =
            random_day(seed, {.shipments = seed % 2 == 0 ? 160U : 520U, .shift = seed < 3 ? 600.0 : 2400.0});
        SolveOptions options = counted_steps(400);
        const Plan plan = solve(problem, options);
        EXPECT_THAT(check(problem, plan).faults, testing::IsEmpty());
        EXPECT_EQ(solve(problem, options).cost, plan.cost);
    }
}

TEST(WorkingDay, StepsNeverMakeTheFirstPlanWorse) {
    for (std::uint64_t seed = 10; seed < 30; ++seed) {
        const Problem problem = random_day(seed, {.shipments = 80});
        const Plan first = solve(problem, counted_steps(0));
        const Plan later = solve(problem, counted_steps(200));
        if (first.status == Status::partial) continue;
        EXPECT_LE(later.cost, first.cost * (1 + 1e-6)) << "seed " << seed;
    }
}

// Each of 60 full loads takes a round trip of 20, and a shift has room for 10.
TEST(WorkingDay, ATruckReloadsInsteadOfHiringAnother) {
    Problem problem =
        on_a_line({{.id = "van", .capacity = {1}, .count = 60, .rent = 100, .shift = {0, 200}}}, {}, "20");
    for (int order = 0; order < 60; ++order)
        problem.shipments.push_back({std::to_string(order), "20", order % 2 == 0 ? "10" : "30", {1}});
    EXPECT_DOUBLE_EQ(solve(problem, counted_steps(2000)).cost, 6 * 100 + 60 * 20);
}

// Jobs at the depot of 50, 30 and 20 minutes, 25 of each, fill 25 shifts of 100 exactly.
TEST(WorkingDay, NoTruckIsNeedless) {
    Problem problem =
        on_a_line({{.id = "van", .capacity = {99}, .count = 75, .rent = 100, .shift = {0, 102}}}, {}, "0");
    for (int order = 0; order < 75; ++order)
        problem.shipments.push_back({.id = std::to_string(order),
                                     .to = "1",
                                     .load = {1},
                                     .delivery_service = std::array{50.0, 30.0, 20.0}.at(order % 3)});
    for (std::uint64_t seed = 1; seed <= 3; ++seed)
        EXPECT_EQ(solve(problem, counted_steps(20000, seed)).routes.size(), 25);
}

TEST(WorkingDay, ATruckUnderWayKeepsItsLimitOnStops) {
    const Truck truck{
        .id = "t", .capacity = {9}, .start = "0", .end = "10", .max_stops = 3, .under_way = true};
    Problem problem = on_a_line({truck}, {{"a", "3", "6", {1}}, {"b", "3", "6", {1}}}, std::nullopt);
    for (Shipment& shipment : problem.shipments) shipment.priority = 1;
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
        const Plan plan = solve(problem, counted_steps(seed * seed, seed));
        EXPECT_DOUBLE_EQ(plan.cost, 10);
        EXPECT_EQ(plan.unserved.size(), 1);
    }
}

TEST(WorkingDay, ABusyHubWithWindowsIsNotTakenForAYard) {
    const std::filesystem::path file = public_data() / "days" / "pallets_25.json";
    if (!std::filesystem::exists(file)) GTEST_SKIP() << "no public data";
    // PyVRP's cost.
    EXPECT_LT(solve(read_problem(file), {.method = Method::search, .iterations = 200'000, .threads = 2}).cost,
              1092.04);
}

TEST(WorkingDay, TrucksUnderWayTakeTheWorkBeforeAnyIsHired) {
    // Each of five trucks passes eight orders on its way home, and has room for just those. Doing so adds
    // nothing.
    Problem problem{.depot = "home", .trucks = {{"spare", {40}, 5}}};
    problem.hubs.push_back({"home", Position{0, 0}});
    for (int truck = 0; truck < 5; ++truck) {
        const auto add_hub = [&](int distance) {
            const Position position{distance * std::cos(truck), distance * std::sin(truck)};
            return problem.hubs.emplace_back(Hub{std::to_string(100 * truck + distance), position}).id;
        };
        const std::string start = add_hub(90);
        problem.trucks.push_back(
            {.id = start, .capacity = {8}, .rent = 7, .start = start, .under_way = true});
        for (int distance = 10; distance < 90; distance += 10) {
            const std::string hub = add_hub(distance);
            problem.shipments.push_back({hub, hub, "home", {1}});
        }
    }
    problem.trucks.push_back({.id = "idle", .capacity = {0}, .start = "90", .under_way = true});
    for (const Objective objective : {Objective::cost, Objective::trucks_first}) {
        problem.objective = objective;
        const Plan plan = solve(problem, {.iterations = 20'000, .threads = 2});
        EXPECT_EQ(plan.routes.size(), 6U);
        EXPECT_NEAR(plan.cost, 5 * 7 + 6 * 90, 1e-6);
    }
}

}  // namespace
}  // namespace haulplan::test
