#include <gmock/gmock.h>

#include <cmath>

#include "haulplan/haulplan.hpp"
#include "paper/anneal/lanes.hpp"
#include "paper/anneal/spins.hpp"
#include "support/brute_force.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

Plan annealed(const Problem& problem, const AnnealOptions& annealing, unsigned threads = 1,
              std::uint64_t seed = 1) {
    return solve(
        problem,
        {.method = Method::qa, .time_limit = 200, .threads = threads, .seed = seed, .annealing = annealing});
}

TEST(Annealing, BothAnnealersReachTheOptimumOfTheCqm) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem =
            random_problem(seed, {.shipments = 1 + seed % 5, .missing = seed % 4 == 0 ? 0.2 : 0});
        const Optimum optimum = brute_force(problem);
        if (optimum.served < problem.shipments.size()) continue;
        for (const Annealer annealer : {Annealer::sqa, Annealer::sa}) {
            const Plan plan =
                annealed(problem, {.annealer = annealer, .reads = annealer == Annealer::sa ? 200 : 25});
            EXPECT_EQ(plan.status, Status::feasible);
            EXPECT_NEAR(plan.cost, optimum.cost, 1e-9);
            EXPECT_NEAR(plan.annealing.value().best_energy, optimum.cost, 1e-6);
        }
    }
}

Plan annealed_compact(const Problem& problem, const AnnealOptions& annealing, unsigned threads = 1) {
    return solve(problem, {.method = Method::qa,
                           .time_limit = 200,
                           .threads = threads,
                           .formulation = Formulation::compact,
                           .annealing = annealing});
}

TEST(Annealing, BothAnnealersReachTheOptimumOfTheCompactCqm) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem =
            random_problem(seed, {.shipments = 1 + seed % 6, .missing = seed % 4 == 0 ? 0.2 : 0});
        const Plan exact = solve(problem, {.method = Method::exact, .threads = 1});
        if (exact.status != Status::optimal) continue;
        for (const Annealer annealer : {Annealer::sqa, Annealer::sa}) {
            const Plan plan =
                annealed_compact(problem, {.annealer = annealer, .reads = annealer == Annealer::sa ? 48 : 6});
            EXPECT_NEAR(plan.cost, exact.cost, 1e-9);
            EXPECT_NEAR(plan.annealing.value().best_energy, exact.cost, 1e-6);
        }
    }
}

TEST(Annealing, UnderSafePenaltiesNoBrokenStateOfTheCompactQuboBeatsTheOptimum) {
    int solved = 0;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(
            seed, {.shipments = 2 + seed % 2, .missing = seed % 4 == 0 ? 0.2 : 0, .capacity = 9});
        const Optimum optimum = brute_force(problem);
        if (optimum.served < problem.shipments.size()) continue;
        const Plan plan = annealed_compact(problem, {.annealer = Annealer::sa,
                                                     .model = ModelKind::qubo,
                                                     .reads = 400,
                                                     .sweeps = 300,
                                                     .penalties = {.weighting = Weighting::safe}});
        for (const Reads& reads : plan.annealing.value().outcomes)
            EXPECT_GT(reads.energy.value(), reads.cost ? *reads.cost - 1e-6 : optimum.cost);
        solved += std::abs(plan.annealing.value().best_energy - optimum.cost) < 1e-6 ? 1 : 0;
    }
    EXPECT_GT(solved, 10);
}

TEST(Annealing, TheTimeToSolutionFollowsFromTheShareOfSuccesses) {
    const std::vector<Reads> outcomes{{1, std::nullopt, 5}, {7, 7, 1}, {9, 9, 4}};
    // One read in ten succeeds, and takes 2 s. 0.9 to the power of 43.709 is 0.01.
    EXPECT_THAT(time_to_solution(outcomes, 20),
                testing::FieldsAre(7, 1, testing::Optional(testing::DoubleNear(87.417, 1e-3))));
    EXPECT_THAT(time_to_solution(outcomes, 20, 9),
                testing::FieldsAre(9, 5, testing::Optional(testing::DoubleNear(13.288, 1e-3))));
    EXPECT_THAT(time_to_solution(outcomes, 20, 6), testing::FieldsAre(6, 0, std::nullopt));
    EXPECT_THAT(time_to_solution({{7, 7, 4}}, 20), testing::FieldsAre(7, 4, 5));
}

TEST(Annealing, ThePlanRecordsEachReadAndTheSettings) {
    Problem problem = random_problem(2, {.shipments = 3, .capacity = 30});
    problem.cost_per_distance = 1;
    const AnnealOptions options{.model = ModelKind::qubo,
                                .reads = 50,
                                .sweeps = 30,
                                .penalties = {.order = 44},
                                .hot = 30,
                                .cold = 2,
                                .cooling = Cooling::linear,
                                .first_field = 2,
                                .last_field = 0.5};
    const Plan plan = annealed_compact(problem, options);
    EXPECT_EQ(plan_json(parse_plan(plan_json(plan))), plan_json(plan));
    const Annealing& annealing = plan.annealing.value();
    EXPECT_THAT(std::tuple(annealing.hot, annealing.cold, annealing.first_field, annealing.last_field,
                           annealing.penalties.order),
                testing::FieldsAre(30, 2, 2, 0.5, 44));
    std::array<std::uint64_t, 2> counts{};
    for (const Reads& reads : annealing.outcomes) counts.at(reads.cost ? 1 : 0) += reads.count;
    EXPECT_THAT(counts, testing::ElementsAre(50 - annealing.feasible_reads, annealing.feasible_reads));

    AnnealOptions feeble = options;
    feeble.penalties = {1e-3, 1e-3, 1e-3, 1e-3};
    EXPECT_EQ(annealed_compact(problem, feeble).annealing.value().feasible_reads, 0);
    AnnealOptions boiling = options;
    boiling.hot = boiling.cold = 1e6;
    EXPECT_GT(annealed_compact(problem, boiling).annealing.value().best_energy, 3 * annealing.best_energy);
}

TEST(Annealing, MovesKeepEveryConstraint) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        const Plan plan =
            annealed(random_problem(seed, {.shipments = 9, .capacity = 15}), {.reads = 21, .sweeps = 6});
        EXPECT_EQ(plan.annealing.value().reads, 21);
        EXPECT_EQ(plan.annealing.value().feasible_reads, 21);
        const Plan compact = annealed_compact(random_problem(seed, {.shipments = 9, .capacity = 15}),
                                              {.reads = 21, .sweeps = 6}, 2);
        EXPECT_EQ(compact.annealing.value().feasible_reads, 21);
    }
}

TEST(Annealing, SingleFlipsReachTheOptimumOfASmallQubo) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        const Problem problem = random_problem(seed, {.shipments = 2, .capacity = 20});
        for (const Annealer annealer : {Annealer::sqa, Annealer::sa}) {
            const Plan plan = annealed(problem, {annealer, ModelKind::qubo, 400, 200});
            EXPECT_NEAR(plan.cost, brute_force(problem).cost, 1e-9) << seed;
        }
    }
}

TEST(Annealing, TheSeedAloneDecidesTheSamples) {
    Problem problem = random_problem(2, {.shipments = 11, .capacity = 30});
    problem.cost_per_distance = 1;
    for (const ModelKind model : {ModelKind::cqm, ModelKind::qubo}) {
        const auto energy = [&](unsigned threads, std::uint64_t seed) {
            return annealed(problem, {Annealer::sqa, model, 24, 1, 2}, threads, seed)
                .annealing.value()
                .best_energy;
        };
        EXPECT_EQ(energy(1, 1), energy(3, 1));
        EXPECT_NE(energy(1, 1), energy(1, 2));
    }
}

TEST(Annealing, NoFeasibleSampleIsSaidSoAndSurvivesAFile) {
    // One truck, and no road between the two hauls.
    auto matrix = std::make_shared<HubMatrix>(std::vector<std::string>{"a", "b"});
    matrix->row(0)[1] = matrix->row(1)[0] = unreachable;
    const Problem problem{.distances = matrix,
                          .trucks = {{"van", {1}, 1, 1}},
                          .shipments = {{"s", "a", "a", {1}}, {"t", "b", "b", {1}}}};
    const Plan plan = parse_plan(plan_json(annealed(problem, {.reads = 8})));
    EXPECT_EQ(plan.status, Status::partial);
    EXPECT_EQ(plan.annealing.value().reads, 8);
    EXPECT_EQ(plan.annealing.value().feasible_reads, 0);
    EXPECT_THAT(plan.unserved, testing::Each(testing::FieldsAre(testing::_, "no_solution",
                                                                "no sample is feasible, in 8 reads")));
    EXPECT_THAT(plan_summary(problem, plan), testing::HasSubstr("on the CPU: 8 reads, 0.0% feasible"));
}

/// How often each of the four states of two variables is the sample, at a fixed stage.
std::array<double, 4> frequencies(const Expression& energy, unsigned replicas, anneal::Stage stage) {
    const auto landscape = anneal::spin_landscape(energy, 2);
    const auto batch = landscape->batch(replicas);
    batch->scatter(1);
    constexpr int sweeps = 40'000;
    std::array<double, 4> shares{};
    for (int sweep = 0; sweep < sweeps; ++sweep) {
        batch->sweep(stage, replicas > 1 && sweep % 4 == 0);
        for (int lane = 0; lane < lanes; ++lane) {
            const auto bits = batch->sample(lane);
            shares.at(bits[0] + 2 * bits[1]) += 1.0 / (sweeps * lanes);
        }
    }
    return shares;
}

TEST(Annealing, FlipsSampleThePathIntegralsDistribution) {
    const Expression energy{{{0, 1}, {1, 0.6}}, {{0, 1, -2}}};
    constexpr std::array energies{0.0, 1.0, 0.6, -0.4};
    constexpr anneal::Stage stage{0.7, 0.4};
    for (const unsigned replicas : {1U, 3U}) {
        // Over all paths, by the state with the lowest energy, which is the one that a read shows.
        std::array<double, 4> weights{};
        double total = 0;
        for (unsigned path = 0; path < 1U << (2 * replicas); ++path) {
            const auto state = [&](unsigned replica) { return (path >> (2 * (replica % replicas))) % 4; };
            double action = 0;
            unsigned lowest = state(0);
            for (unsigned replica = 0; replica < replicas; ++replica) {
                action += stage.beta * energies.at(state(replica)) +
                          2 * stage.coupling * std::popcount(state(replica) ^ state(replica + 1));
                if (energies.at(state(replica)) < energies.at(lowest)) lowest = state(replica);
            }
            weights.at(lowest) += std::exp(-action);
            total += std::exp(-action);
        }
        for (double& weight : weights) weight /= total;
        EXPECT_THAT(frequencies(energy, replicas, {stage.beta, replicas > 1 ? stage.coupling : 0}),
                    testing::Pointwise(testing::DoubleNear(0.007), weights));
    }
}

}  // namespace
}  // namespace haulplan::test
