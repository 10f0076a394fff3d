#include <gmock/gmock.h>

#include <set>

#include "haulplan/haulplan.hpp"
#include "support/fleet_brute_force.hpp"
#include "support/fleet_problems.hpp"

namespace haulplan::test {
namespace {

void expect_fleet_optimum(std::uint64_t seed, const FleetShape& shape) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    const Problem problem = random_fleet_problem(seed, shape);
    const FleetOptimum optimum = fleet_brute_force(problem);
    const Plan plan = solve(problem, {.method = Method::search,
                                      .iterations = 100'000,
                                      .threads = 1 + static_cast<unsigned>(seed % 2),
                                      .seed = seed});
    const FleetOptimum found = score_of(problem, plan);
    EXPECT_THAT(optimum, testing::FieldsAre(found.missed_priority, found.missed, found.trucks,
                                            testing::DoubleNear(plan.cost, 1e-6)));
    EXPECT_EQ(plan.status == Status::partial, optimum.missed > 0);
    EXPECT_THAT(check(problem, parse_plan(plan_json(plan))).faults, testing::IsEmpty());
}

TEST(FleetOptimum, IsFoundForRandomMixesOfAllRules) {
    for (std::uint64_t seed = 0; seed < 300; ++seed) expect_fleet_optimum(seed, {.shipments = 1 + seed % 3});
}

TEST(FleetOptimum, IsFoundWhereMostRulesApplyAtOnce) {
    for (std::uint64_t seed = 10'000; seed < 10'150; ++seed)
        expect_fleet_optimum(seed, {.shipments = 3, .rules = 0.8});
}

TEST(FleetOptimum, IsFoundWhereDetoursCanBeShortcuts) {
    for (std::uint64_t seed = 20'000; seed < 20'150; ++seed)
        expect_fleet_optimum(seed, {.shipments = 3, .metric = false});
}

TEST(FleetOptimum, IsFoundForFourShipments) {
    for (std::uint64_t seed = 30'000; seed < 30'030; ++seed) expect_fleet_optimum(seed, {.shipments = 4});
}

// A shipment that is called impossible stays unserved even when it outranks all the others.
TEST(FleetOptimum, NoPlanServesAShipmentThatIsCalledImpossible) {
    std::set<std::string> reasons;
    for (std::uint64_t seed = 40'000; seed < 41'500; ++seed) {
        const Problem problem = random_fleet_problem(seed, {.shipments = 2, .rules = 0.6, .metric = false});
        for (const Unserved& entry :
             solve(problem, {.method = Method::search, .iterations = 300, .threads = 1}).unserved) {
            reasons.insert(entry.reason);
            if (entry.reason == reason::did_not_fit || entry.reason == reason::cheaper_to_skip) continue;
            Problem urgent = problem;
            Shipment& shipment = *std::ranges::find(urgent.shipments, entry.shipment, &Shipment::id);
            shipment.penalty.reset();
            shipment.priority = 100;
            EXPECT_GE(fleet_brute_force(urgent).missed_priority, 100)
                << "seed " << seed << ": " << entry.message;
        }
    }
    EXPECT_THAT(reasons,
                testing::IsSupersetOf({"time_window", "shift", "breaks", "max_ride_time", "max_distance",
                                       "max_duration", "did_not_fit", "cheaper_to_skip"}));
}

// `solve` throws if a plan fails its check, so a plan that comes back is valid.
TEST(FleetSearch, LargerPlansAreValidRepeatableAndNoWorseForAWarmStart) {
    for (std::uint64_t seed = 50'000; seed < 50'024; ++seed) {
        SCOPED_TRACE(testing::Message() << "seed " << seed);
        const Problem problem = random_fleet_problem(
            seed,
            {.shipments = seed % 3 == 0 ? 200U : 30U, .rules = 0.5, .metric = seed % 2 == 0, .units = 20});
        const SolveOptions options{.iterations = 1000, .threads = 2, .seed = seed};
        const Plan plan = solve(problem, options);
        EXPECT_EQ(solve(problem, options).cost, plan.cost);
        const Plan again = solve(problem, {.iterations = 0, .threads = 1, .initial = plan});
        const auto rank = [&](const Plan& one, double allowance) {
            const FleetOptimum score = score_of(problem, one);
            return std::tuple(score.missed_priority, score.missed, score.trucks, score.cost * allowance);
        };
        EXPECT_LE(rank(again, 1), rank(plan, 1 + 1e-6));
    }
}

}  // namespace
}  // namespace haulplan::test
