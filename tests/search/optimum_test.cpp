#include <gtest/gtest.h>

#include <cmath>

#include "haulplan/haulplan.hpp"
#include "support/brute_force.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

void expect_optimum(std::uint64_t seed, const Shape& shape) {
    const Problem problem = random_problem(seed, shape);
    const Optimum optimum = brute_force(problem);
    const Plan plan = solve(problem, {.method = Method::search,
                                      .iterations = 100'000,
                                      .threads = 1 + static_cast<unsigned>(seed % 2),
                                      .seed = seed});
    EXPECT_EQ(problem.shipments.size() - plan.unserved.size(), optimum.served) << "seed " << seed;
    EXPECT_NEAR(plan.cost, optimum.cost, 1e-6 * optimum.cost) << "seed " << seed;
}

TEST(Optimum, IsFoundOnAsymmetricNonMetricMatrices) {
    for (std::uint64_t seed = 0; seed < 200; ++seed)
        expect_optimum(seed, {.shipments = 1 + seed % 5, .hubs = 10});
}

TEST(Optimum, IsFoundWhereStopsShareHubs) {
    for (std::uint64_t seed = 1000; seed < 1100; ++seed) expect_optimum(seed, {.shipments = 5, .hubs = 3});
}

TEST(Optimum, IsFoundWithTightCapacities) {
    for (std::uint64_t seed = 2000; seed < 2060; ++seed)
        expect_optimum(seed, {.shipments = 6, .hubs = 8, .capacity = 7});
}

// Here a hub may be reachable only by way of other shipments' stops, and the best plan may have no valid plan
// near it. The search does not promise it every time.
TEST(Optimum, IsNearlyAlwaysFoundWhereAThirdOfAllLegsAreMissing) {
    int found = 0;
    for (std::uint64_t seed = 3000; seed < 3200; ++seed) {
        const Problem problem = random_problem(seed, {.shipments = 4, .hubs = 6, .missing = 0.35});
        const Optimum optimum = brute_force(problem);
        const Plan plan = solve(problem, {.method = Method::search, .iterations = 100'000, .threads = 2});
        const std::size_t served = problem.shipments.size() - plan.unserved.size();
        EXPECT_LE(served, optimum.served) << "seed " << seed;
        if (served == optimum.served && std::abs(plan.cost - optimum.cost) <= 1e-6 * optimum.cost) ++found;
    }
    EXPECT_GE(found, 196);
}

}  // namespace
}  // namespace haulplan::test
