#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "haulplan/haulplan.hpp"
#include "model/transfers.hpp"
#include "support/files.hpp"
#include "support/relay_brute_force.hpp"
#include "support/relays.hpp"

namespace haulplan::test {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

SolveOptions relay_steps(std::uint64_t steps) {
    return {.method = Method::search, .iterations = steps, .threads = 1};
}

TEST(RelaySearch, WorkThatOnlyARelayCanServeIsServed) {
    const Plan plan = solve(swap_problem(), relay_steps(50));
    EXPECT_THAT(plan.unserved, IsEmpty());
    EXPECT_DOUBLE_EQ(plan.cost, 200 + 2 * 5);
    EXPECT_EQ(plan.without_transfers.value().unserved, 2);
}

TEST(RelaySearch, WorkWithNoRelayIsNotCalledImpossibleUnlessItIs) {
    Problem problem = swap_problem();
    problem.hubs[0].transfer->time = 21;
    problem.shipments[1].max_transfers = 0;
    const Plan plan = solve(problem, relay_steps(50));
    ASSERT_EQ(plan.unserved.size(), 2);
    EXPECT_EQ(plan.unserved[0].reason, "did_not_fit");
    EXPECT_THAT(plan.unserved[1].message, HasSubstr("no truck can serve it"));
}

TEST(RelaySearch, ARideLimitSpansAllTrucks) {
    Problem problem = swap_problem();
    problem.shipments[0].max_ride_time = 110;
    problem.shipments[1].max_ride_time = 109;
    const Plan plan = solve(problem, relay_steps(50));
    ASSERT_EQ(plan.unserved.size(), 1);
    EXPECT_EQ(plan.unserved[0].shipment, "b");
}

TEST(RelaySearch, TiedAndPinnedShipmentsKeepToOneTruck) {
    Problem pinned = swap_problem();
    pinned.shipments[0].pinned_to = "west";
    EXPECT_EQ(solve(pinned, relay_steps(50)).unserved.size(), 1);
    Problem tied = swap_problem();
    tied.shipments[0].after = {"b"};
    EXPECT_EQ(solve(tied, relay_steps(50)).unserved.size(), 2);
}

TEST(RelaySearch, GoodsMayLieOnTheDockOvernight) {
    Problem problem = swap_problem();
    problem.shipments.pop_back();
    problem.trucks[0].days = {0};
    problem.trucks[1].days = {1440};
    EXPECT_DOUBLE_EQ(solve(problem, relay_steps(50)).cost, 205);
}

TEST(RelaySearch, ThePapersModelsRefuseTransfersByName) {
    Problem problem = swap_problem();
    for (Truck& truck : problem.trucks) truck = {truck.id, truck.capacity};
    for (const Method method : {Method::milp, Method::qa}) {
        EXPECT_THAT(input_error([&] { static_cast<void>(solve(problem, {.method = method})); }),
                    HasSubstr("transfer"));
    }
}

TEST(RelaySearch, FindsTheBruteForcesOptimumOnNearlyAllSmallProblems) {
    int missed = 0;
    for (std::uint64_t seed = 1000; seed < 1200; ++seed) {
        const Problem problem = random_relay_problem(seed);
        const FleetOptimum best = relay_brute_force(problem);
        const FleetOptimum found = score_of(problem, solve(problem, relay_steps(1500)));
        missed += found.missed != best.missed || std::abs(found.cost - best.cost) > 1e-6 ? 1 : 0;
    }
    EXPECT_LE(missed, 4);
}

/// `solve` throws if its plan fails the checker.
TEST(RelaySearch, KeepsAnyMixOfRulesAndNeverLosesToThePlanWithoutTransfers) {
    int with_transfers = 0;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_relay_day(seed, seed % 8 == 0 ? 80 : 20, 0.15);
        const Plan plan = solve(problem, {.iterations = 300, .threads = 1});
        EXPECT_THAT(plan.warnings, IsEmpty());
        EXPECT_THAT(check(parse_problem(problem_file(problem)), parse_plan(plan_json(plan))).faults,
                    IsEmpty());
        const std::uint64_t missed = score_of(problem, plan).missed;
        const WithoutTransfers direct = plan.without_transfers.value();
        // A shipment counts as its two stops.
        EXPECT_LE(std::pair(missed / 2, plan.cost), std::pair(direct.unserved, direct.cost * (1 + 1e-9)));
        SolveOptions warm = relay_steps(0);
        warm.initial = plan;
        EXPECT_LE(score_of(problem, solve(problem, warm)).missed, missed);
        with_transfers += has_transfers(plan) ? 1 : 0;
    }
    EXPECT_GE(with_transfers, 30);
}

TEST(RelaySearch, ASeedAndACountOfStepsGiveTheSamePlan) {
    const Problem problem = random_relay_day(3, 50, 0);
    const SolveOptions options{.iterations = 1000, .threads = 2};
    EXPECT_EQ(solve(problem, options).cost, solve(problem, options).cost);
}

TEST(Threads, SearchesWithTransfersShareTheirPlans) {
    const Problem problem = random_relay_day(5, 12, 0);
    EXPECT_THAT(check(problem, solve(problem, {.time_limit = 0.5, .threads = 3})).faults, IsEmpty());
}

}  // namespace
}  // namespace haulplan::test
