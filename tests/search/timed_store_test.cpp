// The timed store's scans and running figures, against the checker and against trying every place.

#include <gmock/gmock.h>

#include "search/timed/route_pool.hpp"
#include "search/timed/splice.hpp"
#include "search/timed/team.hpp"
#include "support/compiled.hpp"
#include "support/days.hpp"
#include "support/fleet_problems.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

namespace timed = search::timed;

/// One worker, with a first plan.
struct Bench {
    explicit Bench(Problem given, bool trips = true)
        : problem(std::move(given)),
          compiled(problem, trips),
          scoreboard(compiled.instance, budget.clock),
          team(compiled.instance, budget, scoreboard) {
        routes().load(search::solution_of(compiled.instance, {}));
        team[0].complete(false);
    }

    timed::Routes& routes() { return team[0].routes(); }

    Problem problem;
    Compiled compiled;
    Budget budget{.threads = 1};
    search::Scoreboard scoreboard;
    timed::Team team;
};

/// Gives how many steps were accepted.
int expect_valid_steps(Bench& bench, int steps) {
    int accepted = 0;
    for (int step = 0; step < steps; ++step) {
        if (!bench.team[0].step({.temperature = 3 * bench.team.scale(), .rebate = 0.5 * (step % 2)}) ||
            ++accepted % 8 != 0)
            continue;
        const search::Solution solution = bench.routes().solution();
        const Plan plan = bench.compiled.plan(solution);
        EXPECT_THAT(bench.compiled.faults(plan), testing::IsEmpty());
        EXPECT_TRUE(bench.routes().is_consistent());
        double found = 0;
        double checked = 0;
        for (const search::Solution::Route& route : solution.routes) found += route.cost;
        for (const Route& route : plan.routes) checked += route.cost;
        // The evaluator may place a break, or the loading of a trip, better than propagation does.
        EXPECT_GE(found, checked * (1 - 1e-5));
        EXPECT_LE(found, checked * (bench.compiled.instance.yard_is_timed() ? 1.05 : 1 + 1e-5));
    }
    return accepted;
}

TEST(TimedStore, StepsKeepTheRulesAndTheCostOfAWorkingDay) {
    int accepted = 0;
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        SCOPED_TRACE(seed);
        Bench bench(
            random_day(seed, seed % 10 == 0 ? DayShape{.shipments = 150, .shift = 3000} : DayShape{}));
        accepted += expect_valid_steps(bench, 200);
    }
    EXPECT_GT(accepted, 2000);
}

TEST(TimedStore, StepsKeepEveryRuleWithoutTheTriangleInequality) {
    int accepted = 0;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem =
            random_fleet_problem(seed, {.shipments = 25, .metric = false, .units = 6, .hostile = true});
        for (Truck& truck : problem.trucks) truck.under_way = false;
        if (Presolve(problem, hub_matrices(problem)).servable().empty()) continue;
        Bench bench(std::move(problem));
        accepted += expect_valid_steps(bench, 150);
    }
    EXPECT_GT(accepted, 1000);
}

/// What the cheapest of all places on the present routes adds, by the evaluator and the checker.
double cheapest_place(Bench& bench, int shipment) {
    const search::Request& request = bench.compiled.instance.request(shipment);
    const auto cost_of = [&](const search::Solution::Route& route) {
        RouteEvaluator evaluator(bench.problem, bench.compiled.matrices);
        const Itinerary itinerary = itineraries_of(bench.compiled.instance, {{route}}).front();
        const std::optional<Route> driven = route_of(bench.problem, evaluator, itinerary, true);
        if (!driven || !bench.compiled.faults(bench.compiled.plan({{route}})).empty()) return unlimited;
        return driven->cost;
    };
    double least = unlimited;
    for (const search::Solution::Route& route : bench.routes().solution().routes) {
        const double before = cost_of(route);
        const auto size = std::ssize(route.activities);
        for (std::ptrdiff_t first = 0; first <= size; ++first) {
            for (std::ptrdiff_t last = first; last <= (request.first == request.last ? first : size);
                 ++last) {
                search::Solution::Route longer = route;
                longer.activities.insert(longer.activities.begin() + last, request.last);
                if (request.first != request.last)
                    longer.activities.insert(longer.activities.begin() + first, request.first);
                least = std::min(least, cost_of(longer) - before);
            }
        }
    }
    return least;
}

TEST(TimedStore, AScanFindsTheCheapestPlace) {
    int found = 0;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem = random_day(seed, {.shipments = 12});
        for (Truck& truck : problem.trucks) truck.breaks.clear();
        Bench bench(std::move(problem), false);
        const int shipment = bench.routes().shipments().front();
        bench.routes().take(shipment);
        bench.routes().close_gaps();
        timed::Recreate recreate(bench.routes(), bench.team.neighbours(), bench.team[0].random());
        const auto place =
            recreate.find({.shipment = shipment, .may_hire = false, .upgrades = false, .far = true});
        const double cheapest = cheapest_place(bench, shipment);
        ASSERT_EQ(place.has_value(), cheapest != unlimited);
        if (!place) continue;
        EXPECT_NEAR(place->price, cheapest, 1e-3);
        ++found;
    }
    EXPECT_GT(found, 25);
}

void expect_same_figures(const timed::Route& sketch, const timed::Route& exact) {
    ASSERT_THAT(sketch.listing(), testing::ElementsAreArray(exact.listing()));
    EXPECT_NEAR(sketch.cost, exact.cost, 1e-2);
    EXPECT_EQ(sketch.least_spare, exact.least_spare);
    EXPECT_EQ(sketch.reloads, exact.reloads);
    for (int slot = 0; slot < exact.slots(); ++slot) {
        EXPECT_EQ(sketch.room(0)[slot], exact.room(0)[slot]);
        EXPECT_NEAR(sketch.earliest[slot], exact.earliest[slot], 1e-2);
        EXPECT_NEAR(sketch.latest[slot], exact.latest[slot], 1e-2);
    }
}

TEST(TimedStore, SplicingGivesTheFiguresOfAFullPropagation) {
    int spliced = 0;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem = random_day(seed, {});
        for (Truck& truck : problem.trucks) truck.breaks.clear();
        Bench bench(std::move(problem));
        const search::Instance& instance = bench.compiled.instance;
        timed::Routes& routes = bench.routes();
        timed::Recreate recreate(routes, bench.team.neighbours(), bench.team[0].random());
        for (const int shipment : routes.shipments()) {
            routes.take(shipment);
            routes.close_gaps();
            const auto place = recreate.find({.shipment = shipment, .may_hire = false, .upgrades = false});
            if (place && place->certain && !place->new_trip && !instance.yard_is_timed()) {
                timed::Route sketch;
                sketch.copy(instance, routes[place->route]);
                timed::splice(instance, sketch, shipment, place->first, place->last);
                recreate.place();
                expect_same_figures(sketch, routes[place->route]);
                ++spliced;
            }
            routes.undo();
        }
    }
    EXPECT_GT(spliced, 500);
}

TEST(TimedStore, ThePoolCombinesTheBestHalvesOfTwoPlans) {
    // Jobs at 1, 2, 8 and 9 on each side of the depot, two to a truck. Near ones belong together.
    Problem problem = on_a_line({{"van", {2}, 4}}, {}, "20");
    for (const char* hub : {"19", "18", "12", "11", "21", "22", "28", "29"})
        problem.shipments.push_back({.id = hub, .to = hub, .load = {1}});
    Bench bench(std::move(problem));
    const auto solution_with = [&](const std::vector<std::pair<int, int>>& pairs) {
        search::Solution solution;
        for (const auto& [one, other] : pairs)
            solution.routes.push_back({0, {search::delivery_of(one), search::delivery_of(other)}});
        bench.routes().load(solution);
        return bench.routes().solution();
    };
    const search::Solution good_west = solution_with({{0, 1}, {2, 3}, {4, 6}, {5, 7}});
    timed::RoutePool pool(bench.compiled.instance);
    pool.add(solution_with({{0, 2}, {1, 3}, {4, 5}, {6, 7}}));
    const search::Solution found = pool.recombine(good_west, bench.budget, 60);
    EXPECT_DOUBLE_EQ(good_west.score.cost, 2 * (2 + 9 + 8 + 9));
    EXPECT_DOUBLE_EQ(found.score.cost, 2 * (2 + 9 + 2 + 9));
    EXPECT_DOUBLE_EQ(bench.compiled.plan(found).cost, found.score.cost);
}

}  // namespace
}  // namespace haulplan::test
