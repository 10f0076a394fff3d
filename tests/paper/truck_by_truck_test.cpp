#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/brute_force.hpp"
#include "support/model_solutions.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

Samples all_solutions(const QuadraticModel& model) {
    Samples samples;
    for (const Variable& variable : model.variables) samples.variables.push_back(name(variable));
    each_solution(model, [&](const ModelBits& bits) { samples.rows.emplace_back(bits.begin(), bits.end()); });
    return samples;
}

TEST(TruckByTruck, LoadsThatLieAlongOneRoadShareATruck) {
    const Problem problem = on_a_line(
        {{"van", {10}, 4, 1}},
        {{"a", "0", "10", {5}}, {"b", "1", "9", {5}}, {"c", "30", "40", {5}}, {"d", "31", "39", {5}}}, {});
    const Plan annealed = solve(problem, {Method::truck_by_truck});
    EXPECT_EQ(annealed.cost, 2 * (1 + 10));
    EXPECT_EQ(annealed.route_annealing.size(), 2);
    EXPECT_EQ(plan_json(parse_plan(plan_json(annealed))), plan_json(annealed));
    EXPECT_EQ(solve(problem, {.method = Method::truck_by_truck, .sampler = all_solutions}).cost, 22);
}

TEST(TruckByTruck, AnyFleetServesAllThatFits) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        const bool has_gaps = seed % 4 == 0;
        const Problem problem =
            random_problem(seed, {.shipments = 1 + seed % 5, .missing = has_gaps ? 0.2 : 0});
        const Plan plan =
            solve(problem, {.method = Method::truck_by_truck,
                            .annealing = {.annealer = Annealer::sa, .reads = 16, .sweeps = 200}});
        EXPECT_THAT(check(problem, plan).faults, testing::IsEmpty());
        if (!has_gaps) {
            EXPECT_EQ(problem.shipments.size() - plan.unserved.size(), brute_force(problem).served);
        }
    }
}

TEST(TruckByTruck, WithNoFeasibleSampleShipmentsGoSinglyAndThePlanSaysSo) {
    const Problem problem =
        on_a_line({{"van", {10}, 1, 1}}, {{"a", "0", "10", {5}}, {"b", "1", "9", {5}}}, {});
    const Plan plan = solve(problem, {.method = Method::truck_by_truck, .sampler = [](const QuadraticModel&) {
                                          return Samples{{}, {{}}};
                                      }});
    EXPECT_EQ(plan.cost, 1 + 10 + 9 + 8);
    EXPECT_THAT(plan.warnings,
                testing::ElementsAre(testing::HasSubstr("2 shipments went into the plan singly")));
}

}  // namespace
}  // namespace haulplan::test
