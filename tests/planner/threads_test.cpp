#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"

// A short pass through each place where threads meet, so that it is quick enough under ThreadSanitizer.

namespace haulplan::test {
namespace {

Problem threaded_problem(std::size_t shipments) {
    return generate(std::make_shared<Network>(read_network({example("roads.csv")})),
                    {.shipments = shipments});
}

/// Returns how often a callback came.
int expect_valid_on_threads(const Problem& problem, SolveOptions options) {
    int calls = 0;
    options.threads = 3;
    options.on_progress = [&](const Progress& /*progress*/) { ++calls; };
    options.on_plan = [&](const Plan& /*plan*/) { ++calls; };
    options.plan_interval = 0;
    const Plan plan = solve(problem, options);
    EXPECT_THAT(check(problem, plan).faults, testing::IsEmpty());
    EXPECT_THAT(plan.unserved, testing::IsEmpty());
    return calls;
}

TEST(Threads, ShareOnePlanOrAPopulationInThePlainSearch) {
    EXPECT_GT(expect_valid_on_threads(threaded_problem(30), {.method = Method::search, .iterations = 3000}),
              0);
    expect_valid_on_threads(threaded_problem(200), {.method = Method::search, .iterations = 3000});
    expect_valid_on_threads(threaded_problem(200), {.method = Method::search, .time_limit = 2});
}

TEST(Threads, WorkOnCopiesOrPartsInTheFleetSearch) {
    for (const std::size_t shipments : {20, 200}) {
        Problem problem = threaded_problem(shipments);
        problem.trucks.front().max_stops = 6;
        EXPECT_GT(expect_valid_on_threads(problem, {.method = Method::search, .iterations = 600}), 0);
    }
}

TEST(Threads, ProveBesideTheSearch) {
    EXPECT_GT(expect_valid_on_threads(threaded_problem(5), {.time_limit = 2}), 0);
    expect_valid_on_threads(threaded_problem(20), {.method = Method::exact, .time_limit = 3});
}

TEST(Threads, AnnealAndRunHighs) {
    expect_valid_on_threads(threaded_problem(2), {.method = Method::qa, .annealing = {.reads = 32}});
    expect_valid_on_threads(threaded_problem(2), {.method = Method::milp});
}

TEST(Threads, FindTheDistancesOfARing) {
    constexpr int size = 120;
    Network ring;
    std::vector<Hub> hubs;
    for (int node = 0; node < size; ++node) {
        ring.add_link(std::to_string(node), std::to_string((node + 1) % size), 1);
        hubs.push_back({std::to_string(node)});
    }
    for (const int count : {size, 20}) {
        hubs.resize(count);
        const HubMatrix matrix = shortest_distances(ring, hubs, 3);
        for (int from = 0; from < count; ++from) EXPECT_EQ(matrix.row(from)[0], (size - from) % size);
    }
}

}  // namespace
}  // namespace haulplan::test
