// Problems on which a proof has been wrong, or easily could be.

#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "exact/core/incumbent.hpp"
#include "haulplan/haulplan.hpp"
#include "planner/checkpoint.hpp"
#include "planner/finish.hpp"
#include "support/files.hpp"
#include "support/problems.hpp"
#include "support/proof_trial.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

void expect_proven_at(const Problem& problem, double cost) {
    for (const std::optional<std::uint64_t> steps : {std::optional<std::uint64_t>(), {1}, {100}}) {
        const Plan plan = solve(problem, {.iterations = steps, .threads = 1});
        EXPECT_NEAR(plan.cost, cost, 1e-9);
        EXPECT_EQ(plan.lower_bound, plan.cost);
        EXPECT_THAT(plan.warnings, testing::IsEmpty());
    }
}

// In both, a quicker but longer way only leads to more paid waiting.
TEST(FalseProofs, TimeThatIsSavedMayBeSpentWaiting) {
    expect_proven_at(parse_problem(R"({"depot": "h0",
        "trucks": [{"id": "van", "capacity": 10, "cost_per_time": 1, "cost_per_distance": 0.35, "rent": 150}],
        "shipments": [
            {"id": "s0", "from": "h1", "to": "h2", "load": 3, "pickup_service": 10, "delivery_service": 10,
             "pickup_window": [75, 135], "delivery_window": [180, 240]},
            {"id": "s1", "from": "h0", "to": "h2", "load": 4, "pickup_service": 10, "delivery_window": [225, 255]}],
        "network": {"links": [{"from": "h1", "to": "h0", "distance": 11, "duration": 27, "two_way": true},
                              {"from": "h2", "to": "h0", "distance": 6, "duration": 11, "two_way": true},
                              {"from": "h2", "to": "h1", "distance": 11, "duration": 11, "two_way": true}]}})"),
                     289.9);
    expect_proven_at(parse_problem(R"({"matrix": {"hubs": ["h0", "h1", "h2", "h3"],
            "distance": [[0, 2, 10, 7], [0, 0, 0, 15], [26, 4, 0, 6], [null, 0, 47, 0]],
            "duration": [[0, 41, 0, 3], [3, 0, 30, 28], [7, 3, 0, 7], [null, 25, 8, 0]]},
        "trucks": [{"id": "t0", "capacity": 14, "cost_per_time": 1}],
        "shipments": [
            {"id": "s0", "from": "h3", "to": "h0", "load": 3, "pickup_window": [13, 76], "delivery_window": [150, 229]},
            {"id": "s1", "from": "h2", "to": "h0", "load": 1},
            {"id": "s2", "from": "h1", "to": "h1", "load": 1}]})"),
                     78);
}

TEST(FalseProofs, VroomsBreaksGoByTheirFirstWindowsAndKeepTheirIds) {
    const Problem problem = parse_problem(R"({"vehicles": [
            {"id": 1, "start_index": 0, "end_index": 0, "time_window": [25200, 61200], "breaks": [
                {"id": 1, "service": 1800, "time_windows": [[43200, 43200]]},
                {"id": 2, "service": 900, "time_windows": [[32400, 46800]]}]},
            {"id": 2, "start_index": 0, "end_index": 0, "costs": {"fixed": 20000}}],
        "jobs": [{"id": 1, "location_index": 1, "service": 7200, "time_windows": [[45000, 45300]]}],
        "matrices": {"car": {"durations": [[0, 1200], [1200, 0]]}}})");
    expect_proven_at(problem, 2400);
    const nlohmann::json output = nlohmann::json::parse(vroom_json(problem, solve(problem)));
    std::vector<std::pair<int, int>> breaks;
    for (const nlohmann::json& step : output["routes"][0]["steps"]) {
        if (step["type"] == "break") breaks.emplace_back(step["id"], step["service"]);
    }
    EXPECT_THAT(breaks, testing::ElementsAre(testing::Pair(2, 900), testing::Pair(1, 1800)));
}

TEST(FalseProofs, GettingHomeTakesNoStopFromATruckUnderWayAndGivesItNone) {
    Problem problem = on_a_line(
        {{.id = "t", .capacity = {9}, .start = "0", .end = "10", .max_stops = 3, .under_way = true}},
        {{.id = "a", .from = "3", .to = "6", .load = {1}, .priority = 1},
         {.id = "b", .from = "3", .to = "6", .load = {1}, .priority = 1}},
        "0");
    expect_proven_at(problem, 10);
    EXPECT_EQ(solve(problem).unserved.size(), 1U);
    problem.trucks[0].max_stops = 4;
    EXPECT_THAT(solve(problem).unserved, testing::IsEmpty());
}

TEST(FalseProofs, ALegWithNoDurationIsNoRoad) {
    expect_proven_at(parse_problem(R"({"matrix": {"hubs": ["a", "b", "c"],
            "distance": [[0, 1, 5], [1, 0, 1], [2, 9, 0]], "duration": [[0, null, 1], [1, 0, 1], [1, 1, 0]]},
        "trucks": [{"id": "t", "capacity": 9, "rent": 50}],
        "shipments": [{"id": "x", "from": "a", "to": "c", "load": 1}, {"id": "y", "from": "b", "to": "c", "load": 1}]})"),
                     50 + 1 + 5);
}

class HostileProblems : public testing::TestWithParam<std::uint64_t> {};

// bench/brute_force.cpp goes on to many more.
TEST_P(HostileProblems, GetNoFalseBoundAndNoFalseOptimum) {
    constexpr std::uint64_t count = 500;
    std::uint64_t proven = 0;
    std::uint64_t missed = 0;
    for (std::uint64_t seed = count * GetParam(); seed < count * (GetParam() + 1); ++seed) {
        const ProofTrial trial = try_proofs(seed);
        EXPECT_THAT(trial.faults, testing::IsEmpty()) << "seed " << seed;
        proven += trial.proven ? 1 : 0;
        missed += trial.search_missed ? 1 : 0;
    }
    // Proofs that claim nothing would pass, and so would those that only repeat the search.
    EXPECT_GT(proven, count * 98 / 100);
    EXPECT_GT(missed, count / 20);
}

INSTANTIATE_TEST_SUITE_P(FalseProofs, HostileProblems, testing::Range<std::uint64_t>(0, 4));

// Too large for brute force. The search shares no model with the proofs.
TEST(FalseProofs, NoLongSearchBeatsABoundOnLargerHostileProblems) {
    for (std::uint64_t seed = 700'000; seed < 700'120; ++seed) {
        const Problem problem = hostile_problem(seed, 5 + seed % 3);
        const Plan proven = solve(problem, {.method = Method::exact, .iterations = 1, .threads = 1});
        const Plan searched = solve(problem, {.method = Method::search, .iterations = 3000, .threads = 1});
        EXPECT_THAT(proven.warnings, testing::IsEmpty()) << "seed " << seed;
        if (score_of(problem, searched, problem.objective) >= score_of(problem, proven, problem.objective))
            continue;
        EXPECT_LE(proven.lower_bound.value(), searched.cost * (1 + 1e-9)) << "seed " << seed;
        EXPECT_TRUE(proven.status != Status::optimal ||
                    std::abs(proven.cost - searched.cost) <= 1e-6 * proven.cost)
            << "seed " << seed;
    }
}

/// Hauls between random places of the example town, whose bridges a van can take and a rigid cannot.
Problem hauls_in_town(std::uint64_t seed, const Network& town, std::size_t shipments) {
    Random random(seed);
    Problem problem{.trucks = {{.id = "van", .capacity = {4}, .count = 2, .rent = 3}}};
    if (random.chance(0.5)) problem.distance_unit = DistanceUnit::miles;
    while (problem.hubs.size() < 2 * shipments) {
        problem.hubs.push_back(
            {std::to_string(problem.hubs.size()) + "h",
             Position{-3 + 0.06 * random.fraction(), 54.5 + 0.025 * random.fraction(), true}});
    }
    for (std::size_t index = 0; index < shipments; ++index) {
        problem.shipments.push_back({std::to_string(index),
                                     problem.hubs[2 * index].id,
                                     problem.hubs[2 * index + 1].id,
                                     {1.0 + random.below(4)}});
    }
    const auto network = std::make_shared<Network>(town);
    snap_hubs(*network, problem.hubs);
    problem.network = network;
    return problem;
}

TEST(FalseProofs, EachTruckIsPricedOnItsOwnRoads) {
    const Network town = read_network({example("town/town.osm")});
    int differing = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        Problem problem = hauls_in_town(seed, town, 4);
        problem.trucks[0].profile = {.weight = 3.5, .height = 2.6};
        problem.trucks.push_back({.id = "rigid",
                                  .capacity = {9},
                                  .rent = 2,
                                  .start = "0h",
                                  .end = "1h",
                                  .under_way = seed % 2 == 0});

        // The same, but with a matrix for each truck, from a map that knows of no other.
        Problem tabled = problem;
        for (Truck& truck : tabled.trucks) {
            Problem alone = problem;
            const auto network = std::make_shared<Network>(*problem.network);
            network->set_profile(truck.profile.value_or(TruckProfile{}));
            alone.network = network;
            truck.matrices = {tabled.distances = hub_distances(alone)};
            truck.profile.reset();
        }
        tabled.network = nullptr;
        tabled.hubs.clear();
        expect_proven_at(problem, solve(tabled).cost);
        problem.trucks[0].profile.reset();
        differing += std::abs(solve(problem).cost - solve(tabled).cost) > 1e-6 ? 1 : 0;
    }
    EXPECT_GE(differing, 5);
}

// With so many hubs, the haul bound would sooner go by the links of a network than by the matrix.
TEST(FalseProofs, TheBoundOnAMapIsInTheProblemsUnit) {
    Problem problem = hauls_in_town(1, read_network({example("town/town.osm")}), 60);
    problem.distance_unit = DistanceUnit::miles;
    for (Shipment& shipment : problem.shipments) shipment.load = {4};
    const Plan plan = solve(problem, {.iterations = 20'000, .threads = 1});
    EXPECT_THAT(plan.warnings, testing::IsEmpty());
    EXPECT_GT(plan.lower_bound.value_or(0), plan.cost / 2);
}

class ContradictedBound : public testing::Test {
protected:
    // The plan costs 14.
    const Problem problem = on_a_line({{"van", {9}}}, {{"a", "2", "7", {1}}}, "0");
    const Matrices matrices = hub_matrices(problem);
    const std::vector<Itinerary> itineraries{{0, {{0, true}, {0, false}}}};
    const std::vector<std::size_t> shipments{0};
    const exact::Model model{problem, matrices, shipments, Objective::cost};
};

TEST_F(ContradictedBound, LeavesThePlanWithAWarning) {
    const Presolve presolve(problem, matrices);
    EXPECT_EQ(finish(problem, matrices, presolve, {{itineraries}, 14, true}).status, Status::optimal);
    for (const Outcome& outcome :
         {Outcome{{itineraries}, 15, true},
          Outcome{.result = {itineraries}, .bound = 14, .rank_proven = true, .contradicted = true}}) {
        const Plan plan = parse_plan(plan_json(finish(problem, matrices, presolve, outcome)));
        EXPECT_EQ(plan.cost, 14);
        EXPECT_EQ(plan.status, Status::feasible);
        EXPECT_FALSE(plan.lower_bound || plan.gap);
        EXPECT_THAT(plan.warnings, testing::ElementsAre(testing::HasSubstr("no lower bound is given")));
        EXPECT_TRUE(check(problem, plan).valid());
    }
}

TEST_F(ContradictedBound, IsNoticedAndDoesNotEndTheSearch) {
    exact::Incumbent too_high(model, 0);
    too_high.raise(15);
    exact::Incumbent too_few(model, 0);
    too_few.settle_missed(2);
    for (exact::Incumbent* incumbent : {&too_high, &too_few}) {
        incumbent->offer(model.tours_of(itineraries));
        EXPECT_TRUE(incumbent->summary().contradicted);
        EXPECT_FALSE(incumbent->finished());
    }
}

}  // namespace
}  // namespace haulplan::test
