#include "support/proof_trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "haulplan/haulplan.hpp"
#include "model/rules.hpp"
#include "support/fleet_brute_force.hpp"
#include "support/fleet_problems.hpp"
#include "support/provers.hpp"
#include "support/relay_brute_force.hpp"
#include "support/working_rules.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

bool is_above(double value, double limit) {
    return value > limit * (1 + 1e-9) + 1e-12;
}

auto rank_in(const FleetOptimum& score) {
    return std::tuple(score.missed_priority, score.missed, score.trucks);
}

/// By more than a plan that is called optimal may be.
bool is_worse(const FleetOptimum& one, const FleetOptimum& other) {
    return rank_in(one) != rank_in(other) ? rank_in(one) > rank_in(other)
                                          : one.cost > other.cost * (1 + 1e-6) + 1e-9;
}

/// With a `relay_price`, a plan that costs as much is beyond the oracle.
void try_solve(const Problem& problem, const FleetOptimum& optimum, ProofTrial& trial,
               double relay_price = unlimited) {
    const Plan plan = solve(problem, {.method = Method::exact, .iterations = 1, .threads = 1});
    const FleetOptimum score = score_of(problem, plan);
    trial.faults = plan.warnings;
    if (rank_in(score) >= rank_in(optimum) && is_above(plan.lower_bound.value_or(0), optimum.cost))
        trial.faults.push_back(
            fmt::format("solve: the bound {} is above the optimum {}", *plan.lower_bound, optimum.cost));
    if (rank_in(score) >= rank_in(optimum)) trial.least_trucks = plan.least_trucks.value_or(0);
    if (plan.status == Status::optimal && is_worse(score, optimum))
        trial.faults.push_back(
            fmt::format("solve: calls {} optimal, but the optimum is {}", plan.cost, optimum.cost));
    trial.beat_brute_force = is_worse(optimum, score);
    if (trial.beat_brute_force && plan.cost < relay_price && whole_times_suffice(problem))
        trial.faults.push_back(
            fmt::format("solve: its plan for {} beats the brute force's {}", plan.cost, optimum.cost));
    trial.proven = plan.gap.value_or(1) <= 1e-6 && !is_worse(score, optimum);
    trial.missed_optimum = is_worse(score, optimum);
    const Plan searched = solve(problem, {.method = Method::search, .iterations = 1, .threads = 1});
    trial.search_missed = is_worse(score_of(problem, searched), optimum);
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
                              Run{"state flow", Prover::state_flow, 1e-4, 1},
                              Run{"route pricing", Prover::route_pricing, 1e-3, 0.3},
                              Run{"loose walks", Prover::loose_walks, 1e-3, 0.3},
                              Run{"truck count", Prover::truck_count, 1e-3, 0.1},
                              Run{"reductions", Prover::reductions, 1e-3, 0.1},
                              Run{"trip bound", Prover::trips, 1e-3, 2e-2},
                              Run{"stop bound", Prover::stops, 1e-7, 1e-3},
                              Run{"haul bound", Prover::haul, 1e-7, 1e-3},
                              Run{"load-flow bound", Prover::load_flow, 1e-3, 5e-3}};
    const Score truth = score_of(problem, optimum);
    Random random(seed);
    for (const auto& [name, prover, least, most] : runs) {
        const double seconds = least * std::pow(most / least, random.fraction());
        const exact::Incumbent::Summary summary = prove_with(prover, problem, seconds, random.chance(0.7));
        const Rank rank = summary.best.value().rank();
        if (rank < truth.rank() && !whole_times_suffice(problem)) continue;
        if (is_above(summary.bound, truth.cost))
            trial.faults.push_back(
                fmt::format("{}: the bound {} is above the optimum {}", name, summary.bound, truth.cost));
        trial.least_trucks = std::max<std::size_t>(trial.least_trucks, summary.least_trucks);
        if (summary.contradicted || (summary.missed_proven && rank.missed != truth.missed) ||
            (summary.rank_proven && rank != truth.rank()))
            trial.faults.push_back(fmt::format("{}: has proven what is false", name));
    }
}

void try_least_trucks(Problem problem, ProofTrial& trial) {
    if (trial.least_trucks < 2) return;
    problem.objective = Objective::trucks_first;
    if (const std::size_t fewest = fleet_brute_force(problem).trucks; fewest < trial.least_trucks)
        trial.faults.push_back(fmt::format("asks for {} trucks, but {} will do", trial.least_trucks, fewest));
}

/// `solve` refuses a truck under way that cannot get straight to its end.
void stand_down_stranded_trucks(Problem& problem) {
    for (Truck& truck : problem.trucks) {
        if (!truck.under_way) continue;
        Problem alone = problem;
        alone.trucks = {truck};
        alone.shipments.clear();
        try {
            static_cast<void>(fleet_brute_force(alone));
        } catch (const std::runtime_error&) {
            truck.under_way = false;
        }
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

Problem working_problem(std::uint64_t seed, std::size_t shipments) {
    constexpr std::array shares{0.08, 0.15, 0.3};
    Problem problem = random_fleet_problem(seed, {.shipments = shipments,
                                                  .rules = shares.at(seed % shares.size()),
                                                  .metric = false,
                                                  .hostile = seed % 2 == 0});
    add_working_rules(problem, seed, shares.at(seed / 7 % shares.size()));
    stand_down_stranded_trucks(problem);
    return problem;
}

ProofTrial try_proofs(std::uint64_t seed, bool working_rules) {
    constexpr std::array<std::size_t, 5> sizes{2, 3, 3, 3, 4};
    ProofTrial trial;
    try {
        const Problem problem = working_rules ? working_problem(seed, seed % 5 < 2 ? 2 : 3)
                                              : hostile_problem(seed, sizes.at(seed % sizes.size()));
        const FleetOptimum optimum = fleet_brute_force(problem);
        try_solve(problem, optimum, trial);
        try_each_prover(problem, optimum, seed, trial);
        try_least_trucks(problem, trial);
    } catch (const std::exception& error) {
        trial.faults.push_back(fmt::format("failed: {}", error.what()));
    }
    return trial;
}

ProofTrial try_relay_proofs(std::uint64_t seed) {
    constexpr double relay_price = 1e5;
    ProofTrial trial;
    try {
        const bool has_oracle = seed % 2 == 1;
        Problem problem =
            has_oracle ? random_relay_problem(seed) : working_problem(seed / 2, 2 + seed / 2 % 2);
        // With a job, there is only a bound.
        if (seed % 8 != 0 && !std::ranges::all_of(problem.shipments, is_job))
            std::erase_if(problem.shipments, is_job);
        const FleetOptimum optimum = has_oracle ? relay_brute_force(problem) : fleet_brute_force(problem);
        if (!has_oracle) {
            const std::string& id = problem.shipments.back().to;
            if (std::ranges::count(problem.hubs, id, &Hub::id) == 0) problem.hubs.push_back({id});
            std::ranges::find(problem.hubs, id, &Hub::id)->transfer = Transfer{.cost = relay_price};
        }
        try_solve(problem, optimum, trial, relay_price);
        // The default method's proof is cut short.
        const Plan plan = solve(problem, {.iterations = 300, .threads = 1, .seed = seed});
        trial.faults.insert(trial.faults.end(), plan.warnings.begin(), plan.warnings.end());
        if (rank_in(score_of(problem, plan)) >= rank_in(optimum) &&
            is_above(plan.lower_bound.value(), optimum.cost))
            trial.faults.push_back(
                fmt::format("the bound {} is above the optimum {}", *plan.lower_bound, optimum.cost));
        trial.needs_transfer = plan.without_transfers.value().cost != plan.cost;
    } catch (const std::exception& error) {
        trial.faults.push_back(fmt::format("failed: {}", error.what()));
    }
    return trial;
}

}  // namespace haulplan::test
