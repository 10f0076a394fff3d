#include <gmock/gmock.h>

#include <map>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"
#include "support/model_solutions.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

/// Two half loads that can share the road from 2 to 30.
Problem overlapping_hauls() {
    Problem problem = on_a_line({{"van", {10}, 3, 1}}, {{"a", "0", "30", {5}}, {"b", "2", "33", {5}}}, {});
    problem.transfers_anywhere = true;
    return problem;
}

Problem with_equal_trucks(std::uint64_t seed, const Shape& shape) {
    Problem problem = random_problem(seed, shape);
    problem.trucks.resize(1);
    problem.trucks[0].capacity.assign(problem.trucks[0].capacity.size(), 9);
    problem.transfers_anywhere = true;
    return problem;
}

TEST(Paths, TwoHalfLoadsShareALeg) {
    for (const ModelKind model : {ModelKind::milp, ModelKind::qubo}) {
        const Plan plan =
            solve(overlapping_hauls(), {.method = Method::paths, .annealing = {.model = model}});
        const LoadPlan& loads = plan.load_plan.value();
        EXPECT_EQ(loads.cost, 2 + 28 + 3);
        EXPECT_EQ(loads.optimal, model == ModelKind::milp);
        EXPECT_THAT(loads.legs,
                    testing::Contains(testing::FieldsAre("2", "30", 1, testing::ElementsAre("a", "b"))));
        EXPECT_EQ(plan.cost, 1 + 33);
        EXPECT_EQ(plan.status, Status::feasible);
        EXPECT_EQ(plan.lower_bound, std::nullopt);
        EXPECT_EQ(plan_json(parse_plan(plan_json(plan))), plan_json(plan));
    }
}

TEST(Paths, GoodsChangeTrucksOnlyWhereTheyMay) {
    Problem problem = overlapping_hauls();
    problem.shipments[0].max_transfers = 0;
    problem.shipments[1].max_transfers = 0;
    EXPECT_EQ(solve(problem, {Method::paths}).load_plan.value().cost, 30 + 31);
    problem = overlapping_hauls();
    problem.transfers_anywhere = false;
    const Plan direct = solve(problem, {Method::paths});
    EXPECT_EQ(direct.load_plan.value().cost, 30 + 31);
    EXPECT_THAT(direct.warnings, testing::ElementsAre(testing::HasSubstr("no transfer hub")));
    problem.hubs = {{.id = "2", .transfer = Transfer{.cost = 4}},
                    {.id = "30", .transfer = Transfer{.time = 3, .cost = 5}}};
    EXPECT_EQ(solve(problem, {Method::paths}).load_plan.value().cost, 33 + 4 + 5);
}

TEST(Paths, TheMilpFindsTheLeastOfAllItsSolutions) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = with_equal_trucks(seed, {.shipments = 3, .hubs = 5});
        const QuadraticModel model = build_model(problem, {ModelKind::milp, Formulation::paths});
        std::pair<double, ModelBits> least{unlimited, {}};
        each_solution(model, [&](const ModelBits& bits) {
            least = std::min(least, {model.objective.at(bits), bits});
        });
        EXPECT_NEAR(solve(problem, {Method::paths}).load_plan.value().cost, least.first, 1e-6);
        EXPECT_NEAR(decode(problem, by_name(model, least.second)).plan.value().load_plan.value().cost,
                    least.first, 1e-6);
    }
}

/// Each shipment's legs lead from its source to its destination, and have the trucks for their loads.
void expect_sound(const Problem& problem, const LoadPlan& plan) {
    for (const Shipment& shipment : problem.shipments) {
        std::map<std::string, int> surplus{{shipment.from, 1}};
        --surplus[shipment.to];
        for (const LoadPlan::Leg& leg : plan.legs) {
            const auto rides = static_cast<int>(std::ranges::count(leg.shipments, shipment.id));
            surplus[leg.from] -= rides;
            surplus[leg.to] += rides;
        }
        EXPECT_THAT(surplus, testing::Each(testing::Pair(testing::_, 0)));
    }
    for (const LoadPlan::Leg& leg : plan.legs) {
        double load = 0;
        for (const std::string& id : leg.shipments)
            load += std::ranges::find(problem.shipments, id, &Shipment::id)->load[0];
        EXPECT_LE(load, 9 * static_cast<double>(leg.trucks) + 1e-9);
    }
}

TEST(Paths, EveryLoadPlanIsDrivenHoweverFewTheTrucks) {
    int with_transfers = 0;
    for (std::uint64_t seed = 0; seed < 80; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = with_equal_trucks(seed, {.shipments = 10, .hubs = 7});
        const Plan plan = solve(problem, {.method = Method::paths, .iterations = 20});
        EXPECT_THAT(plan.unserved, testing::IsEmpty());
        EXPECT_THAT(check(problem, plan).faults, testing::IsEmpty());
        expect_sound(problem, plan.load_plan.value());
        with_transfers += plan_json(plan).find("\"collect\"") != std::string::npos ? 1 : 0;
    }
    EXPECT_GT(with_transfers, 20);
}

TEST(Paths, WithMissingRoadsNoShipmentIsLost) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        const Problem problem = with_equal_trucks(seed, {.shipments = 5, .missing = 0.25});
        EXPECT_THAT(check(problem, solve(problem, {.method = Method::paths, .iterations = 20})).faults,
                    testing::IsEmpty())
            << seed;
    }
}

TEST(Paths, WhatALoadPlanCannotKeepIsRefusedByName) {
    Problem problem = overlapping_hauls();
    const auto refusal = [&] {
        return input_error([&] { static_cast<void>(solve(problem, {Method::paths})); });
    };
    problem.trucks.push_back({"lorry", {20}, 1, 1});
    EXPECT_THAT(refusal(), testing::HasSubstr(R"(trucks "van" and "lorry" differ in capacity)"));
    problem.hubs = {{.id = "2", .transfer = Transfer{.max_visits = 1}}};
    EXPECT_THAT(refusal(), testing::HasSubstr(R"(max_visits (hub "2"))"));
}

}  // namespace
}  // namespace haulplan::test
