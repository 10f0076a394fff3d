// Problems whose legs are worked out on demand.

#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "planner/solve_on.hpp"
#include "roads/lean_matrices.hpp"
#include "roads/many_to_many.hpp"
#include "search/timed/straight_lines.hpp"
#include "support/files.hpp"
#include "system/random.hpp"

namespace haulplan::test {
namespace {

Problem deliveries(int count, bool geographic) {
    Random random(count);
    Problem problem{
        .depot = "0",
        .trucks = {{.id = "van", .capacity = {20}, .count = count, .rent = 50, .shift = {0, 600}}}};
    for (int index = 0; index <= count; ++index) {
        const std::string id = std::to_string(index);
        const double scale = geographic ? 0.5 : 50;
        problem.hubs.push_back(
            {id, Position{4 + scale * random.fraction(), 52 + scale * random.fraction(), geographic}});
        const double opens = 300 * random.fraction();
        if (index > 0) problem.shipments.push_back({id, "0", id, {1}, {}, {{opens, opens + 200}}, 0, 5});
    }
    return problem;
}

TEST(ManyPlaces, PlansAgreeWithAStoredMatrix) {
    for (const bool geographic : {false, true}) {
        const Problem problem = deliveries(4000, geographic);
        ASSERT_FALSE(roads::lean_matrices(problem, 1).distances->positions().empty());
        const Plan plan = solve(problem, {.method = Method::search, .iterations = 2000});
        EXPECT_EQ(plan.status, Status::feasible);
        EXPECT_THAT(check(problem, *hub_distances(problem), plan).faults, testing::IsEmpty());
    }
}

TEST(ManyPlaces, ThirtyThousandGetAPlan) {
    const Plan plan = solve(deliveries(30'000, false), {.iterations = 0});
    EXPECT_EQ(plan.status, Status::feasible);
    // 20 orders make a trip, and there is time for two or three.
    EXPECT_LT(plan.routes.size(), 1500U);
}

TEST(ManyPlaces, LabelsGiveAMapsWaysAndAValidPlan) {
    Problem problem{
        .network = std::make_shared<Network>(read_network({.file = example("town/town.osm")})),
        .trucks = {
            {.id = "van", .capacity = {5}, .count = 99, .rent = 20, .cost_per_time = 0.01, .max_stops = 30}}};
    for (const Network::Node& node : problem.network->nodes()) problem.hubs.push_back({node.id});
    Random random(1);
    problem.depot = problem.hubs[problem.hubs.size() / 2].id;
    for (const Hub& hub : problem.hubs)
        problem.shipments.push_back(
            {hub.id, random.chance(0.8) ? *problem.depot : random.pick(problem.hubs).id, hub.id, {1}});
    const roads::TruckRoads ways(*problem.network);
    const roads::Legs whole = legs_between(ways, problem.hubs, roads::Measures::both, 2);
    const roads::Legs lean =
        legs_between(ways, problem.hubs, roads::Measures::both, 2, roads::Storage::on_demand);
    for (std::size_t from = 0; from < problem.hubs.size(); ++from) {
        for (std::size_t to = 0; to < problem.hubs.size(); ++to) {
            ASSERT_THAT(lean.distances->at(from, to),
                        testing::DoubleNear(whole.distances->at(from, to), 1e-6));
            ASSERT_THAT(lean.durations->at(from, to),
                        testing::DoubleNear(whole.durations->at(from, to), 1e-3));
        }
    }
    const SolveOptions options{.iterations = 20'000, .threads = 2};
    const Plan plan = solve_on(problem, {lean.distances, lean.durations}, options);
    EXPECT_THAT(check(problem, plan).faults, testing::IsEmpty());
    EXPECT_LT(plan.cost, 1.05 * solve(problem, options).cost);
}

TEST(ManyPlaces, TheSearchHasTheGlobesDistances) {
    // Along the equator and a meridian, a degree is 111.195 km.
    const HubMatrix matrix({"a", "b", "c", "d"},
                           {{179, 0, true}, {-179, 0, true}, {179, 10, true}, {179, 0.001, true}}, 1);
    const search::timed::StraightLines lines(matrix, {0, 1, 2, 3});
    constexpr std::array<int, lanes> heads{0, 1, 2, 3, 4, 0, 0, 0};
    constexpr std::array degrees{0.0, 2.0, 10.0, 0.001, 0.0};
    const Floats gathered = lines.gather(0, heads.data());
    for (int head = 0; head < 5; ++head) {
        EXPECT_NEAR(lines(0, head), 111.195 * degrees.at(head), 2e-4 * degrees.at(head));
        EXPECT_NEAR(gathered[head], 111.195 * degrees.at(head), 4e-4 * degrees.at(head));
    }
}

}  // namespace
}  // namespace haulplan::test
