#include "support/proof_trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "haulplan/haulplan.hpp"
#include "support/fleet_brute_force.hpp"
#include "support/fleet_problems.hpp"
#include "support/provers.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

bool is_above(double value, double limit) {
    return value > limit * (1 + 1e-9) + 1e-12;
}

auto rank_in(const FleetOptimum& score) {
    return std::tuple(score.missed_priority, score.missed, score.trucks);
}

bool is_optimum(const FleetOptimum& score, const FleetOptimum& optimum) {
    return rank_in(score) == rank_in(optimum) && std::abs(score.cost - optimum.cost) <= 1e-6 * optimum.cost;
}

void try_solve(const Problem& problem, const FleetOptimum& optimum, ProofTrial& trial) {
    const Plan plan = solve(problem, {.method = Method::exact, .iterations = 1, .threads = 1});
    const FleetOptimum score = score_of(problem, plan);
    trial.faults = plan.warnings;
    if (is_above(plan.lower_bound.value_or(0), optimum.cost))
        trial.faults.push_back(
            fmt::format("solve: the bound {} is above the optimum {}", *plan.lower_bound, optimum.cost));
    if (plan.status == Status::optimal && !is_optimum(score, optimum))
        trial.faults.push_back(
            fmt::format("solve: calls {} optimal, but the optimum is {}", plan.cost, optimum.cost));
    if (rank_in(score) < rank_in(optimum) ||
        (rank_in(score) == rank_in(optimum) && is_above(optimum.cost, plan.cost)))
        trial.faults.push_back(
            fmt::format("solve: its plan for {} beats the brute force's {}", plan.cost, optimum.cost));
    trial.proven = plan.gap.value_or(1) <= 1e-6 && is_optimum(score, optimum);
    const Plan searched = solve(problem, {.method = Method::search, .iterations = 1, .threads = 1});
    trial.search_missed = !is_optimum(score_of(problem, searched), optimum);
}

void try_each_prover(const Problem& problem, const FleetOptimum& optimum, std::uint64_t seed,
                     ProofTrial& trial) {
    struct Run {
        const char* name;
        Prover prover;
        /// The range of its seconds.
        double least;
        double most;
    };
    constexpr std::array runs{Run{"dynamic programme", Prover::dynamic_programme, 100, 100},
                              Run{"dynamic programme, cut short", Prover::dynamic_programme, 1e-6, 1e-4},
                              Run{"branching", Prover::branching, 1e-4, 1},
                              Run{"haul bound", Prover::haul, 1e-7, 1e-3},
                              Run{"load-flow bound", Prover::load_flow, 1e-3, 5e-3}};
    const Score truth = score_of(problem, optimum);
    Random random(seed);
    for (const auto& [name, prover, least, most] : runs) {
        const double seconds = least * std::pow(most / least, random.fraction());
        const exact::Incumbent::Summary summary = prove_with(prover, problem, seconds, random.chance(0.7));
        if (is_above(summary.bound, truth.cost))
            trial.faults.push_back(
                fmt::format("{}: the bound {} is above the optimum {}", name, summary.bound, truth.cost));
        const Rank rank = summary.best.value().rank();
        if (summary.contradicted || (summary.missed_proven && rank.missed != truth.missed) ||
            (summary.rank_proven && rank != truth.rank()))
            trial.faults.push_back(fmt::format("{}: has proven what is false", name));
    }
}

/// `solve` refuses a truck under way that cannot get straight to its end.
void stand_down_stranded_trucks(Problem& problem) {
    for (Truck& truck : problem.trucks) {
        if (!truck.under_way) continue;
        Problem alone = problem;
        alone.trucks = {truck};
        alone.shipments.clear();
        truck.under_way =
            check(alone, {.cost = NAN, .rent = NAN, .distance = NAN, .routes = {{truck.id, 1, NAN, NAN}}})
                .valid();
    }
}

}  // namespace

Problem hostile_problem(std::uint64_t seed, std::size_t shipments) {
    constexpr std::array shares{0.1, 0.2, 0.35, 0.6};
    Problem problem = random_fleet_problem(
        seed, {.shipments = shipments, .rules = shares.at(seed % shares.size()), .hostile = true});
    stand_down_stranded_trucks(problem);
    return problem;
}

ProofTrial try_proofs(std::uint64_t seed) {
    constexpr std::array<std::size_t, 5> sizes{2, 3, 3, 3, 4};
    ProofTrial trial;
    try {
        const Problem problem = hostile_problem(seed, sizes.at(seed % sizes.size()));
        const FleetOptimum optimum = fleet_brute_force(problem);
        try_solve(problem, optimum, trial);
        try_each_prover(problem, optimum, seed, trial);
    } catch (const std::exception& error) {
        trial.faults.push_back(fmt::format("failed: {}", error.what()));
    }
    return trial;
}

}  // namespace haulplan::test
