#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

using testing::HasSubstr;

Problem large_problem(std::uint64_t seed) {
    return random_problem(seed, {.shipments = 400, .hubs = 150, .capacity = 20});
}

std::string without_times(Plan plan) {
    plan.seconds = {};
    return plan_json(plan);
}

TEST(Solve, TheSameSeedThreadsAndIterationsGiveTheSamePlan) {
    for (const Problem& problem : {large_problem(1), random_problem(2, {.shipments = 40, .hubs = 30})}) {
        for (const unsigned threads : {1U, 2U, 5U}) {
            const SolveOptions options{.iterations = 12'001, .threads = threads, .seed = 7};
            const Plan plan = solve(problem, options);
            EXPECT_EQ(plan.iterations, 12'001U);
            EXPECT_EQ(without_times(solve(problem, options)), without_times(plan)) << threads << " threads";
        }
    }
}

TEST(Solve, AnotherSeedGivesAnotherPlan) {
    const Problem problem = large_problem(1);
    EXPECT_NE(without_times(solve(problem, {.iterations = 500, .seed = 1})),
              without_times(solve(problem, {.iterations = 500, .seed = 2})));
}

TEST(Solve, ThreadsThatShareAPlanKeepItValid) {
    for (std::uint64_t seed = 0; seed < 16; ++seed) {
        const Problem problem = random_problem(seed, {.shipments = 320,
                                                      .hubs = 60,
                                                      .missing = seed % 4 == 0 ? 0.2 : 0,
                                                      .capacity = seed % 3 == 0 ? 2000 : 12});
        SolveOptions options{.threads = 3, .seed = seed};
        // Threads take turns under a number of iterations, and run free under a time limit.
        if (seed < 8) {
            options.iterations = 3000;
        } else {
            options.time_limit = 0.1;
        }
        EXPECT_THAT(check(problem, solve(problem, options)).faults, testing::IsEmpty()) << "seed " << seed;
    }
}

TEST(Solve, FindsTheOneChainThatNeverDrivesEmpty) {
    // Each shipment starts where another ends, so one truck can drive once round the ring, and no less will
    // do.
    constexpr int ring = 400;
    auto roads = std::make_shared<Network>();
    Problem problem{.network = roads, .depot = "0", .trucks = {{"truck", {1}, ring, 5}}};
    for (int hub = 0; hub < ring; ++hub) {
        const std::string from = std::to_string(hub);
        const std::string to = std::to_string((hub + 1) % ring);
        roads->add_link(from, to, 1);
        roads->add_link(to, from, 1);
        problem.shipments.push_back({from, from, to, {1}});
    }
    EXPECT_DOUBLE_EQ(solve(problem, {.iterations = 20'000, .threads = 2}).cost, ring + 5);
}

TEST(Solve, ASmallProblemEndsByItself) {
    const Plan plan =
        solve(random_problem(3, {}), {.method = Method::search, .iterations = 1'000'000'000'000});
    EXPECT_LT(plan.iterations, 1'000'000U);
}

TEST(Solve, NoTimeAtAllStillGivesAWholePlan) {
    const Problem problem = on_a_line({{"truck", {1}}}, {{"a", "1", "5", {1}}, {"b", "9", "3", {1}}}, "0");
    const Plan plan = solve(problem, {.time_limit = 0});
    EXPECT_EQ(plan.status, Status::feasible);
    EXPECT_EQ(plan.iterations, 0U);
}

TEST(Solve, StopsOnRequestWithTheBestPlanSoFar) {
    std::atomic<bool> stop{false};
    std::vector<double> costs;
    const auto on_progress = [&](const Progress& progress) {
        costs.push_back(progress.cost);
        stop = costs.size() >= 3;
    };
    const Plan plan = solve(large_problem(1), {.time_limit = 1e6, .stop = &stop, .on_progress = on_progress});
    EXPECT_TRUE(std::ranges::is_sorted(costs, std::greater{}));
    EXPECT_NEAR(plan.cost, costs.back(), 1e-6 * plan.cost);
}

TEST(Solve, ACallbackThatThrowsEndsAllThreads) {
    int calls = 0;
    const auto on_progress = [&](const Progress& /*progress*/) {
        if (++calls == 2) throw InputError("from the callback");
    };
    const SolveOptions options{.iterations = 1'000'000'000'000, .threads = 3, .on_progress = on_progress};
    EXPECT_EQ(input_error([&] { static_cast<void>(solve(large_problem(1), options)); }), "from the callback");
}

TEST(Solve, TheSearchAloneClaimsNoProof) {
    const Plan plan =
        solve(on_a_line({{"truck", {1}}}, {{"a", "1", "5", {1}}}, std::nullopt), {.method = Method::search});
    EXPECT_EQ(plan.status, Status::feasible);
    EXPECT_FALSE(plan.lower_bound);
    EXPECT_FALSE(plan.gap);
}

TEST(Solve, TimeAlreadySpentCountsTowardsTheDefaultLimit) {
    const Problem problem = read_problem(HAULPLAN_SOURCE "/examples/day.json");
    const Plan plan = solve(problem, {.seconds_spent = default_time_limit});
    EXPECT_EQ(plan.iterations, 0);
    EXPECT_EQ(plan.status, Status::feasible);
    EXPECT_THROW(static_cast<void>(solve(problem, {.seconds_spent = -1})), InputError);
}

TEST(Solve, NoShipmentsCostNothing) {
    const Plan plan = solve(on_a_line({{"truck", {1}, 1, 5}}, {}, "0"));
    EXPECT_EQ(plan.cost, 0);
    EXPECT_TRUE(plan.routes.empty());
}

TEST(Solve, DecimalLoadsThatJustFitShareATruck) {
    const Plan plan = solve(
        on_a_line({{"truck", {0.3}}}, {{"a", "0", "10", {0.1}}, {"b", "0", "10", {0.2}}}, std::nullopt));
    EXPECT_DOUBLE_EQ(plan.cost, 10);
}

TEST(Solve, LoadsThatJustDoNotFitRideApart) {
    const Plan plan = solve(
        on_a_line({{"truck", {1e9}}}, {{"a", "0", "10", {5e8}}, {"b", "0", "10", {5e8 + 1}}}, std::nullopt));
    EXPECT_DOUBLE_EQ(plan.cost, 30);
}

TEST(Solve, ASmallTruckIsFilledExactlyBesideAHugeOne) {
    const Plan plan = solve(on_a_line({{"ship", {1e15}, 1, 900}, {"bike", {0.3}, 1, 1}},
                                      {{"a", "0", "10", {0.1}}, {"b", "0", "10", {0.2}}}, std::nullopt));
    EXPECT_DOUBLE_EQ(plan.cost, 11);
}

TEST(Solve, AHugeCountCostsNothing) {
    const Plan plan = solve(on_a_line({{"truck", {1}, 1'000'000'000'000}},
                                      {{"a", "0", "4", {1}}, {"b", "30", "33", {1}}}, std::nullopt));
    EXPECT_DOUBLE_EQ(plan.cost, 7);
}

TEST(Solve, RefusesAnInvalidProblemOrOption) {
    const Problem bad = on_a_line({{"truck", {1}}}, {{"a", "0", "4", {-1}}}, std::nullopt);
    EXPECT_THAT(input_error([&] { static_cast<void>(solve(bad)); }),
                HasSubstr("shipments[0].load: must not be negative"));
    EXPECT_THAT(input_error([&] { static_cast<void>(solve({}, {.time_limit = -1})); }),
                HasSubstr("time limit"));
}

TEST(WarmStart, WithNoIterationsAGoodPlanComesBackAsItWas) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        const Problem problem = large_problem(seed);
        // The bound's time grows with the steps, so it would differ.
        Plan first = solve(problem, {.method = Method::search, .iterations = 5000});
        first.iterations = 0;
        EXPECT_EQ(
            without_times(solve(problem, {.method = Method::search, .iterations = 0, .initial = first})),
            without_times(first));
    }
}

TEST(WarmStart, IsNeverMadeDearer) {
    const Problem problem = large_problem(1);
    const Plan first = solve(problem, {.iterations = 40'000});
    EXPECT_LE(solve(problem, {.iterations = 300, .seed = 2, .initial = first}).cost, first.cost * (1 + 1e-9));
}

TEST(WarmStart, PlacesNewShipments) {
    Problem problem = on_a_line({{"truck", {9}}}, {{"a", "2", "7", {1}}}, "0");
    const Plan first = solve(problem);
    problem.shipments.push_back({"b", "3", "9", {1}});
    EXPECT_DOUBLE_EQ(solve(problem, {.initial = first}).cost, 18);
}

TEST(WarmStart, ThatBreaksARuleIsKeptInPartWithAWarning) {
    Problem problem = on_a_line({{"truck", {2}}}, {{"a", "2", "7", {1}}, {"b", "2", "7", {1}}}, "0");
    const Plan first = solve(problem);
    problem.trucks[0].capacity = {1};
    const Plan second = solve(problem, {.initial = first});
    EXPECT_EQ(second.cost, 2 + 5 + 5 + 5 + 7);
    EXPECT_THAT(second.warnings, testing::ElementsAre(testing::AllOf(HasSubstr("for 1 shipment"),
                                                                     HasSubstr("routes[0].stops[2]"),
                                                                     HasSubstr("over the capacity"))));
}

}  // namespace
}  // namespace haulplan::test
