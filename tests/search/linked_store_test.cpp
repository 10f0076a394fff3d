// The linked store's running figures, against the checker's, under random edits.

#include "search/linked/routes.hpp"

#include <gmock/gmock.h>

#include "haulplan/check.hpp"
#include "search/linked/snapshot.hpp"
#include "search/linked/tour_moves.hpp"
#include "support/compiled.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

using search::linked::Edit;
using search::linked::Relaxation;

Edit random_edit(const search::linked::Routes& routes, Random& random) {
    const Relaxation& instance = routes.instance();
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

TEST(LinkedRoutes, AnyAllowedEditKeepsTheRulesAndTheCost) {
    std::array<int, 4> made{};
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        const Problem problem = random_problem(seed, {.shipments = 12, .hubs = 8});
        const Compiled compiled(problem);
        const Relaxation instance(compiled.instance, std::nullopt, 1);
        search::linked::Routes routes(instance);
        Random random(seed);
        double committed = 0;
        for (int step = 0; step < 3000; ++step) {
            const Edit edit = random_edit(routes, random);
            if (!routes.try_edit(edit)) continue;
            ++made.at(static_cast<std::size_t>(edit.kind));
            const Plan plan = compiled.plan(snapshot_of(routes));
            ASSERT_THAT(compiled.faults(plan), testing::IsEmpty()) << "seed " << seed;
            ASSERT_TRUE(routes.is_consistent()) << "seed " << seed;
            ASSERT_NEAR(routes.score().cost, plan.cost, 1e-3) << "seed " << seed;
            if (random.chance(0.1)) {
                routes.commit();
                committed = plan.cost;
            } else if (random.chance(0.1)) {
                routes.undo();
                ASSERT_NEAR(compiled.plan(snapshot_of(routes)).cost, committed, 1e-9) << "seed " << seed;
            }
        }
    }
    EXPECT_THAT(made, testing::Each(testing::Gt(100)));
}

TEST(LinkedRoutes, AMoveWithinARouteKeepsPickupsFirstAndAddsLessThanItsBound) {
    int made = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        Problem problem = random_problem(seed, {.shipments = 20, .hubs = 30});
        for (Shipment& shipment : problem.shipments) std::ranges::fill(shipment.load, 0);
        const Compiled compiled(problem);
        const Relaxation instance(compiled.instance, std::nullopt, 1);
        search::linked::Routes routes(instance);
        for (int shipment = 0; shipment < instance.shipments(); ++shipment)
            routes.insert(shipment, {routes.start(0), routes.start(0)});
        const search::linked::Neighbours neighbours(instance, {.threads = 1});
        Random random(seed);
        search::linked::TourMoves moves(routes, neighbours, random);
        for (int step = 0; step < 300; ++step) {
            routes.commit();
            const double before = compiled.plan(snapshot_of(routes)).cost;
            const double bound = 0.02 * before * random.fraction();
            if (!moves.improve(random.below(instance.stops()), bound)) continue;
            ++made;
            const Plan plan = compiled.plan(snapshot_of(routes));
            ASSERT_EQ(routes.unserved(), 0) << "seed " << seed;
            ASSERT_THAT(compiled.faults(plan), testing::IsEmpty()) << "seed " << seed;
            ASSERT_LT(plan.cost, before + bound + 1e-3) << "seed " << seed;
        }
    }
    EXPECT_GT(made, 1000);
}

TEST(LinkedRoutes, OrderSurvivesManyInsertionsAtOnePlace) {
    Problem problem = random_problem(1, {.shipments = 500, .hubs = 4});
    for (Shipment& shipment : problem.shipments) std::ranges::fill(shipment.load, 1);
    const Compiled compiled(problem);
    const Relaxation instance(compiled.instance, std::nullopt, 1);
    search::linked::Routes routes(instance);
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
