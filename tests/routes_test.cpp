// The search's running figures, against the checker's, under random edits.

#include "search/routes.hpp"

#include <gmock/gmock.h>

#include "haulplan/check.hpp"
#include "model/checker.hpp"
#include "model/plan_builder.hpp"
#include "planner/obstacles.hpp"
#include "search/snapshot.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

using search::Edit;

Edit random_edit(const search::Routes& routes, Random& random) {
    const search::Instance& instance = routes.instance();
    const int node = random.below(routes.node_count());
    const auto nearby = [&] {
        int other = node;
        for (int steps = random.below(4); steps > 0 && routes[other].spare >= 0; --steps)
            other = routes[other].next;
        return other;
    };
    const double draw = random.fraction();
    if (draw < 0.5) return {Edit::Kind::insert, random.below(instance.shipments()), node, nearby()};
    if (draw < 0.52) return {Edit::Kind::remove, random.below(instance.shipments()), 0, 0};
    if (draw < 0.95) return {Edit::Kind::move_run, nearby(), node, random.below(routes.node_count())};
    return {Edit::Kind::retype, random.below((routes.node_count() - instance.stops()) / 2), 0,
            random.below(static_cast<int>(instance.types().size()))};
}

Plan plan_in(const Problem& problem, const search::Routes& routes) {
    return plan_of(problem, {problem.distances}, itineraries_of(routes.instance(), snapshot_of(routes)));
}

TEST(Routes, AnyAllowedEditKeepsTheRulesAndTheCost) {
    std::array<int, 4> made{};
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        const Problem problem = random_problem(seed, {.shipments = 12, .hubs = 8});
        const search::Instance instance(problem, *problem.distances,
                                        Obstacles(problem, {problem.distances}).servable(), 1);
        search::Routes routes(instance);
        Random random(seed);
        double committed = 0;
        for (int step = 0; step < 3000; ++step) {
            const Edit edit = random_edit(routes, random);
            if (!routes.try_edit(edit)) continue;
            ++made.at(static_cast<std::size_t>(edit.kind));
            const Plan plan = plan_in(problem, routes);
            ASSERT_THAT(route_faults(problem, {problem.distances}, plan), testing::IsEmpty())
                << "seed " << seed;
            ASSERT_NEAR(routes.score().cost, plan.cost, 1e-3) << "seed " << seed;
            if (random.chance(0.1)) {
                routes.commit();
                committed = plan.cost;
            } else if (random.chance(0.1)) {
                routes.undo();
                ASSERT_NEAR(plan_in(problem, routes).cost, committed, 1e-9) << "seed " << seed;
            }
        }
    }
    EXPECT_THAT(made, testing::Each(testing::Gt(100)));
}

TEST(Routes, OrderSurvivesManyInsertionsAtOnePlace) {
    Problem problem = random_problem(1, {.shipments = 500, .hubs = 4});
    for (Shipment& shipment : problem.shipments) std::ranges::fill(shipment.load, 1);
    const search::Instance instance(problem, *problem.distances,
                                    Obstacles(problem, {problem.distances}).servable(), 1);
    search::Routes routes(instance);
    for (int shipment = 0; shipment < instance.shipments(); ++shipment)
        routes.insert(shipment, {routes.start(0), routes.start(0)});
    int pairs = 0;
    for (int node = routes.start(0); node != routes.end(0); node = routes[node].next, ++pairs) {
        ASSERT_TRUE(routes.precedes(node, routes[node].next));
    }
    EXPECT_EQ(pairs, 1001);
}

}  // namespace
}  // namespace haulplan::test
