#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "paper/qaoa/slot_circuit.hpp"
#include "support/brute_force.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

constexpr std::array proposers{Proposer::qaoa, Proposer::slots, Proposer::sets};

TEST(Qaoa, EachProposerEndsInAProofOfTheOptimum) {
    std::array<std::uint64_t, proposers.size()> proposed{};
    for (std::uint64_t seed = 0; seed < 240; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(
            seed, {.shipments = 1 + seed % 5, .missing = seed % 4 == 0 ? 0.3 : 0, .capacity = 9});
        const Optimum optimum = brute_force(problem);
        const Plan plan =
            solve(problem, {.method = Method::qaoa, .time_limit = 200, .qaoa = {proposers.at(seed % 3)}});
        EXPECT_EQ(problem.shipments.size() - plan.unserved.size(), optimum.served);
        EXPECT_NEAR(plan.cost, optimum.cost, 1e-6 * optimum.cost);
        EXPECT_NEAR(plan.lower_bound.value(), optimum.cost, 1e-6 * optimum.cost);
        EXPECT_EQ(plan.status, plan.unserved.empty() ? Status::optimal : Status::partial);
        proposed.at(seed % 3) += plan.pricing.value().proposed_routes;
    }
    EXPECT_THAT(proposed, testing::Each(testing::Gt(100)));
}

TEST(Qaoa, ABoundThatIsCutShortStillHolds) {
    for (std::uint64_t seed = 0; seed < 90; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(seed, {.shipments = 5});
        const Plan plan = solve(problem, {.method = Method::qaoa, .iterations = 1 + seed % 15});
        EXPECT_LE(plan.lower_bound.value(), brute_force(problem).cost + 1e-6);
        EXPECT_LE(plan.pricing.value().rounds, 1 + seed % 15);
        EXPECT_EQ(plan_json(parse_plan(plan_json(plan))), plan_json(plan));
    }
}

TEST(Qaoa, TuningMovesTheStateTowardsLowEnergies) {
    Random random(1);
    qaoa::Hamiltonian hamiltonian{{0, -3, 2, 1, -1}};
    for (std::vector<double>& joint : hamiltonian.joint) {
        while (joint.size() < 25) joint.push_back(random.fraction());
    }
    qaoa::SlotCircuit circuit(hamiltonian);
    const double uniform = circuit.run({});
    std::vector<double> angles = qaoa::SlotCircuit::first_angles(2);
    circuit.tune(angles);
    EXPECT_NEAR(circuit.cumulative().back(), 1, 1e-12);
    EXPECT_LT(circuit.run(angles), uniform - 3);
}

}  // namespace
}  // namespace haulplan::test
