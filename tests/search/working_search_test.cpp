#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "haulplan/haulplan.hpp"
#include "support/days.hpp"
#include "support/fleet_brute_force.hpp"
#include "support/proof_trial.hpp"
#include "support/working_rules.hpp"

namespace haulplan::test {
namespace {

/// `solve` throws if its plan fails the checker.
TEST(WorkingSearch, KeepsAnyMixOfRulesOnAWholeDay) {
    std::size_t unserved = 0;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        const bool is_large = seed % 15 == 0;
        Problem problem = random_day(seed, {.shipments = is_large ? 200U : 40U});
        add_working_rules(problem, seed, 0.25, 15);
        const Plan plan =
            solve(problem, {.method = Method::search, .iterations = 400, .threads = is_large ? 2U : 1U});
        EXPECT_THAT(check(problem, plan).faults, testing::IsEmpty());
        const Plan again =
            solve(problem, {.method = Method::search, .iterations = 0, .threads = 1, .initial = plan});
        EXPECT_LE(again.unserved.size(),
                  plan.unserved.size() + std::ranges::count_if(problem.shipments, [](const Shipment& any) {
                      return any.penalty.has_value();
                  }));
        unserved += plan.unserved.size();
    }
    EXPECT_LT(unserved, 600);
}

TEST(WorkingSearch, FindsWhatTheProofsDoOnNearlyAllSmallProblems) {
    int missed = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const Problem problem = working_problem(seed, 4);
        const Plan best =
            solve(problem, {.method = Method::exact, .time_limit = 0.3, .iterations = 1, .threads = 1});
        const Plan found = solve(problem, {.method = Method::search, .iterations = 1500, .threads = 1});
        missed += score_of(problem, found).missed > score_of(problem, best).missed ||
                          (score_of(problem, found).missed == score_of(problem, best).missed &&
                           found.cost > best.cost * (1 + 1e-6))
                      ? 1
                      : 0;
    }
    EXPECT_LE(missed, 5);
}

}  // namespace
}  // namespace haulplan::test
