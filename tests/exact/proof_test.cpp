#include <gmock/gmock.h>

#include <array>
#include <cmath>

#include "haulplan/haulplan.hpp"
#include "support/brute_force.hpp"
#include "support/fleet_brute_force.hpp"
#include "support/fleet_problems.hpp"
#include "support/problems.hpp"
#include "support/provers.hpp"

namespace haulplan::test {
namespace {

using Summary = exact::Incumbent::Summary;

Score true_optimum(const Problem& problem, bool plain) {
    if (plain) {
        Problem tabled = problem;
        tabled.distances = hub_matrices(problem, 1).distances;
        const Optimum optimum = brute_force(tabled);
        return {2 * static_cast<std::int64_t>(problem.shipments.size() - optimum.served), 0, optimum.cost};
    }
    return score_of(problem, fleet_brute_force(problem));
}

void expect_no_false_claim(const Summary& summary, const Score& optimum) {
    EXPECT_LE(summary.bound, optimum.cost * (1 + 1e-9));
    EXPECT_TRUE(!summary.missed_proven || summary.best->missed == optimum.missed);
    EXPECT_TRUE(!summary.rank_proven || summary.best->rank() == optimum.rank());
}

void expect_proof(const Summary& summary, const Score& optimum) {
    expect_no_false_claim(summary, optimum);
    EXPECT_TRUE(summary.rank_proven);
    EXPECT_NEAR(summary.best->cost, optimum.cost, 1e-8 * optimum.cost);
    EXPECT_GE(summary.bound, optimum.cost * (1 - 1e-6));
}

/// Every method on each problem, in full and cut short at a random moment.
template <class Make>
void hold_against_brute_force(std::uint64_t first_seed, std::uint64_t count, bool plain, const Make& make) {
    double bounded = 0;
    std::uint64_t cut_short = 0;
    for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
        SCOPED_TRACE(testing::Message() << "seed " << seed);
        const Problem problem = make(seed);
        const Score optimum = true_optimum(problem, plain);
        Random random(seed);
        const auto some_time = [&](double least, double most) {
            return least * std::pow(most / least, random.fraction());
        };

        expect_proof(prove_with(Prover::dynamic_programme, problem, 100, seed % 2 == 0), optimum);
        expect_proof(prove_with(Prover::state_flow, problem, 100, seed % 4 != 0), optimum);
        expect_no_false_claim(prove_with(Prover::dynamic_programme, problem, some_time(1e-6, 1e-4), true),
                              optimum);
        const Summary stopped = prove_with(Prover::state_flow, problem, some_time(1e-4, 1e-2), true);
        expect_no_false_claim(stopped, optimum);
        cut_short += stopped.bound < optimum.cost * (1 - 1e-6) ? 1 : 0;

        for (const Prover prover : {Prover::haul, Prover::stops})
            expect_no_false_claim(prove_with(prover, problem, some_time(1e-7, 1e-3), true), optimum);
        const Prover other =
            std::array{Prover::trips, Prover::reductions, Prover::route_pricing, Prover::loose_walks}.at(
                random.below(4));
        expect_no_false_claim(prove_with(other, problem, some_time(1e-3, 2e-2), true), optimum);
        const Summary relaxed = prove_with(Prover::load_flow, problem, some_time(2e-3, 2e-2), true);
        expect_no_false_claim(relaxed, optimum);
        bounded += optimum.cost > 0 ? relaxed.bound / optimum.cost : 1;
    }
    // A bound of 0 would pass all of the above.
    EXPECT_GT(bounded / static_cast<double>(count), 0.4);
    EXPECT_GT(cut_short, count / 10);
}

TEST(Proof, HoldsOnMixedFleetsAndNonMetricMatrices) {
    hold_against_brute_force(0, 600, true, [](std::uint64_t seed) {
        return random_problem(seed, {.shipments = 1 + seed % 5, .hubs = 10});
    });
}

TEST(Proof, HoldsWhereStopsShareHubs) {
    hold_against_brute_force(100'000, 300, true, [](std::uint64_t seed) {
        return random_problem(seed, {.shipments = 3 + seed % 3, .hubs = 3, .capacity = 9});
    });
}

TEST(Proof, HoldsWhereLegsAreMissing) {
    hold_against_brute_force(200'000, 400, true, [](std::uint64_t seed) {
        return random_problem(seed, {.shipments = 4, .hubs = 6, .missing = 0.35});
    });
}

// A stop in a zone lets a truck pass through it, so such a network breaks the triangle inequality.
TEST(Proof, HoldsOnNetworksWithZones) {
    hold_against_brute_force(600'000, 200, true, [](std::uint64_t seed) {
        Problem problem = random_problem(seed, {.shipments = 4, .hubs = 7});
        Random random(seed);
        auto network = std::make_shared<Network>();
        for (const std::string& hub : problem.distances->hubs()) {
            network->add_link(hub, "ring", 10 + random.below(30));
            network->add_link("ring", hub, 10 + random.below(30));
            network->add_link(hub, random.pick(problem.distances->hubs()), random.below(10));
            network->set_through(network->add_node(hub), random.chance(0.3));
        }
        problem.distances = nullptr;
        problem.network = network;
        return problem;
    });
}

TEST(Proof, HoldsForRandomMixesOfAllRules) {
    hold_against_brute_force(300'000, 700, false, [](std::uint64_t seed) {
        return random_fleet_problem(seed, {.shipments = 1 + seed % 3, .metric = seed % 2 == 0});
    });
}

TEST(Proof, HoldsWhereMostRulesApplyAtOnce) {
    hold_against_brute_force(400'000, 400, false, [](std::uint64_t seed) {
        return random_fleet_problem(seed, {.shipments = 3, .rules = 0.8, .metric = seed % 2 == 0});
    });
}

// Too large for brute force, and large enough for real trees. The two methods share only the model.
TEST(Proof, BranchingAgreesWithTheDynamicProgramme) {
    for (std::uint64_t seed = 500'000; seed < 500'080; ++seed) {
        SCOPED_TRACE(testing::Message() << "seed " << seed);
        const Problem problem = seed % 2 == 0
                                    ? random_problem(seed, {.shipments = 9, .hubs = 14, .capacity = 9})
                                    : random_fleet_problem(seed, {.shipments = 6, .rules = 0.25, .units = 3});
        const Summary optimum = prove_with(Prover::dynamic_programme, problem);
        expect_proof(optimum, *optimum.best);
        const Summary branched = prove_with(Prover::state_flow, problem, seed % 2 == 0 ? 100 : 0.5, true);
        (seed % 2 == 0 ? expect_proof : expect_no_false_claim)(branched, *optimum.best);
        expect_no_false_claim(prove_with(Prover::load_flow, problem, 0.05, true), *optimum.best);
        expect_no_false_claim(prove_with(Prover::haul, problem, 1, true), *optimum.best);
    }
}

}  // namespace
}  // namespace haulplan::test
