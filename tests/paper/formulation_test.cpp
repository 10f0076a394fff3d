#include <fmt/format.h>
#include <gmock/gmock.h>

#include <array>
#include <bit>
#include <cmath>

#include "haulplan/haulplan.hpp"
#include "paper/formulation/whole_loads.hpp"
#include "support/brute_force.hpp"
#include "support/files.hpp"
#include "support/model_solutions.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

Problem in_the_papers_setting(int size, bool depot) {
    std::vector<Shipment> shipments;
    shipments.reserve(size);
    for (int index = 0; index < size; ++index)
        shipments.push_back({fmt::format("s{}", index), std::to_string(index % 40), "40", {50}});
    return on_a_line({{"truck", {100}, size, 1}}, shipments, depot ? std::optional("7") : std::nullopt);
}

TEST(Formulation, SizesAreThePublishedOnes) {
    constexpr std::array srp{9U, 130U, 651U, 2052U, 5005U};
    constexpr std::array srp_d{10U, 142U, 696U, 2164U, 5230U};
    constexpr std::array qa_variables{5U, 34U, 111U, 260U, 505U};
    constexpr std::array qa_constraints{12U, 54U, 138U, 276U, 480U};
    for (int size = 1; size <= 5; ++size) {
        for (const bool depot : {false, true}) {
            const Problem problem = in_the_papers_setting(size, depot);
            EXPECT_EQ(build_model(problem, {ModelKind::milp, Formulation::paper}).variables.size(),
                      (depot ? srp_d : srp).at(size - 1));
            const QuadraticModel cqm = build_model(problem, {ModelKind::cqm});
            EXPECT_EQ(cqm.variables.size(), qa_variables.at(size - 1));
            EXPECT_EQ(cqm.constraints.size(), qa_constraints.at(size - 1));
        }
    }
}

void expect_milp_optimum(const Problem& problem, Formulation form) {
    const Optimum optimum = brute_force(problem);
    const Plan plan = solve(problem, {.method = Method::milp, .time_limit = 200, .formulation = form});
    EXPECT_EQ(plan.method, "milp");
    if (plan.routes.empty() && optimum.served > 0) {
        // It serves all that it cannot rule out, or nothing.
        const auto modelled = std::ranges::count(plan.unserved, reason::no_solution, &Unserved::reason);
        EXPECT_GT(modelled, optimum.served);
        return;
    }
    EXPECT_EQ(problem.shipments.size() - plan.unserved.size(), optimum.served);
    EXPECT_NEAR(plan.cost, optimum.cost, 1e-6 * optimum.cost);
    EXPECT_EQ(plan.status, plan.unserved.empty() ? Status::optimal : Status::partial);
}

TEST(Formulation, TheTightMilpProvesTheOptimum) {
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
        SCOPED_TRACE(seed);
        const Shape shape{
            .shipments = seed < 16 ? 4 : 1 + seed % 3, .missing = seed % 4 == 0 ? 0.3 : 0, .capacity = 9};
        expect_milp_optimum(random_problem(seed, shape), Formulation::tight);
    }
}

TEST(Formulation, ThePapersMilpProvesTheOptimum) {
    for (std::uint64_t seed = 200; seed < 250; ++seed) {
        SCOPED_TRACE(seed);
        const Shape shape{
            .shipments = seed < 204 ? 3U : 2U, .missing = seed % 4 == 0 ? 0.3 : 0, .capacity = 8};
        expect_milp_optimum(random_problem(seed, shape), Formulation::paper);
    }
}

TEST(Formulation, TheCompactMilpProvesTheOptimum) {
    for (std::uint64_t seed = 300; seed < 420; ++seed) {
        SCOPED_TRACE(seed);
        const Shape shape{
            .shipments = seed < 330 ? 4 : 1 + seed % 3, .missing = seed % 4 == 0 ? 0.3 : 0, .capacity = 9};
        expect_milp_optimum(random_problem(seed, shape), Formulation::compact);
    }
}

void expect_solutions_to_be_plans(const Problem& problem, const ModelOptions& options) {
    const Optimum optimum = brute_force(problem);
    if (optimum.served < problem.shipments.size()) return;
    const QuadraticModel model = build_model(problem, options);
    for (const Constraint& row : model.constraints) ASSERT_THAT(row.left.products, testing::IsEmpty());
    double least = unlimited;
    each_solution(model, [&](const ModelBits& bits) {
        const Decoded decoded = decode(problem, by_name(model, bits), {.threads = 1});
        ASSERT_THAT(decoded.faults, testing::IsEmpty());
        EXPECT_NEAR(decoded.plan.value().cost, model.objective.at(bits), 1e-9);
        least = std::min(least, model.objective.at(bits));
    });
    EXPECT_NEAR(least, optimum.cost, 1e-9);
}

TEST(Formulation, EverySolutionOfALinearCqmIsAPlanAndTheLeastIsTheOptimum) {
    for (std::uint64_t seed = 0; seed < 90; ++seed) {
        SCOPED_TRACE(seed);
        const Problem problem = random_problem(
            seed, {.shipments = 1 + seed % 3, .missing = seed % 4 == 0 ? 0.25 : 0, .capacity = 9});
        expect_solutions_to_be_plans(problem, {ModelKind::cqm, Formulation::compact});
        if (problem.shipments.size() < 3)
            expect_solutions_to_be_plans(problem, {.kind = ModelKind::cqm, .linear = true});
    }
}

TEST(Formulation, TheCompactModelsGrowWithTheSquare) {
    for (const ModelKind kind : {ModelKind::milp, ModelKind::cqm, ModelKind::qubo}) {
        for (const std::size_t size : {5U, 25U}) {
            const Problem problem = in_the_papers_setting(static_cast<int>(size), true);
            EXPECT_LE(build_model(problem, {kind, Formulation::compact}).variables.size(), 8 * size * size);
        }
    }
    EXPECT_LE(
        build_model(in_the_papers_setting(25, true), {ModelKind::cqm, Formulation::compact}).variables.size(),
        (4 * 25 * 25 * 25 + 25) / 10);
}

TEST(Formulation, TheMilpCopesWithTinyAndHugeNumbers) {
    for (const double unit : {1e-9, 1e12}) {
        for (const Formulation form : {Formulation::paper, Formulation::tight}) {
            // Both loads together are over the capacity by a billionth, so there are two trips.
            Problem problem =
                on_a_line({{"van", {unit}, 1, 0}},
                          {{"a", "0", "9", {0.5 * unit}}, {"b", "0", "9", {0.500000001 * unit}}}, {});
            problem.cost_per_distance = unit;
            const Plan plan = solve(problem, {.method = Method::milp, .formulation = form});
            EXPECT_NEAR(plan.cost, 27 * unit, 1e-6 * unit);
            EXPECT_TRUE(plan.status == Status::optimal || form == Formulation::paper);
        }
    }
}

TEST(Formulation, TheMilpKeepsAnInitialPlanWhenItHasNoTime) {
    const Problem problem = random_problem(3, {.shipments = 6});
    const Plan best = solve(problem);
    for (const Formulation form : {Formulation::paper, Formulation::tight, Formulation::compact}) {
        const Plan plan =
            solve(problem, {.method = Method::milp, .time_limit = 0, .initial = best, .formulation = form});
        EXPECT_NEAR(plan.cost, best.cost, 1e-9 * best.cost);
        EXPECT_EQ(plan.status, Status::feasible);
    }
}

/// Visits all states, each one flip from the last.
std::vector<std::uint32_t> ground_states(const QuadraticModel& qubo, double& lowest) {
    const std::size_t size = qubo.variables.size();
    std::vector<std::vector<double>> couplings(size, std::vector<double>(size));
    std::vector<double> fields(size);
    for (const auto [variable, weight] : qubo.objective.terms) fields[variable] = weight;
    for (const auto [first, second, weight] : qubo.objective.products)
        couplings[first][second] = couplings[second][first] = weight;
    double energy = lowest = qubo.objective.constant;
    std::vector<std::uint32_t> states{0};
    for (std::uint32_t step = 1; step < 1U << size; ++step) {
        const int flipped = std::countr_zero(step);
        const std::uint32_t state = step ^ (step >> 1U);
        const double sign = (state >> flipped) % 2 == 1 ? 1 : -1;
        energy += sign * fields[flipped];
        for (std::size_t other = 0; other < size; ++other) fields[other] += sign * couplings[flipped][other];
        if (energy < lowest - 1e-3) states.clear();
        if (energy < lowest + 1e-3) states.push_back(state);
        lowest = std::min(lowest, energy);
    }
    return states;
}

void expect_optimal_ground_states(const Problem& problem, const ModelOptions& options, double optimum) {
    const QuadraticModel qubo = build_model(problem, options);
    double lowest = 0;
    for (const std::uint32_t state : ground_states(qubo, lowest)) {
        std::vector<Value> values;
        while (values.size() < qubo.variables.size())
            values.push_back(
                {std::to_string(values.size()), static_cast<double>((state >> values.size()) % 2)});
        const Decoded decoded = decode(problem, values, options);
        ASSERT_THAT(decoded.faults, testing::IsEmpty());
        EXPECT_NEAR(decoded.plan.value().cost, optimum, 1e-9);
    }
    EXPECT_NEAR(lowest, optimum, 1e-3);
}

TEST(Formulation, EveryGroundStateOfTheQuboIsAnOptimalPlan) {
    int tried = 0;
    for (std::uint64_t seed = 0; seed < 120; ++seed) {
        SCOPED_TRACE(seed);
        const std::size_t size = 1 + seed % 2;
        Problem problem =
            random_problem(seed, {.shipments = size, .missing = seed % 3 == 0 ? 0.3 : 0, .capacity = 7});
        if (size == 2) problem.trucks = {{"only", problem.trucks[0].capacity, 1, problem.trucks[0].rent}};
        const Optimum optimum = brute_force(problem);
        for (const Formulation form : {Formulation::paper, Formulation::compact}) {
            if (optimum.served < size || build_model(problem, {ModelKind::qubo, form}).variables.size() > 23)
                continue;
            expect_optimal_ground_states(problem, {ModelKind::qubo, form}, optimum.cost);
            ++tried;
        }
    }
    EXPECT_GT(tried, 130);
}

TEST(Formulation, SlackBitsHoldAnyLoadThatFits) {
    // With the stops of a plan fixed, some setting of each row's slack must leave just the plan's cost.
    const Problem problem = on_a_line({{"van", {10}, 1, 2}},
                                      {{"a", "0", "9", {2}}, {"b", "1", "8", {4}}, {"c", "2", "7", {5}}}, {});
    const QuadraticModel qubo = build_model(problem, {ModelKind::qubo});
    const auto least_energy = [&](const std::vector<std::string>& set) {
        std::vector<std::uint8_t> bits;
        std::vector<std::size_t> slack;
        for (const Variable& variable : qubo.variables) {
            if (variable.role == Variable::Role::slack) slack.push_back(bits.size());
            bits.push_back(std::ranges::count(set, name(variable)) > 0 ? 1 : 0);
        }
        double least = unlimited;
        for (std::uint32_t setting = 0; setting < 1U << slack.size(); ++setting) {
            for (std::size_t bit = 0; bit < slack.size(); ++bit) bits[slack[bit]] = (setting >> bit) % 2;
            least = std::min(least, qubo.objective.at(bits));
        }
        return least;
    };
    EXPECT_NEAR(least_energy({"z_1", "x_2_1_1", "x_3_1_2", "y_3_1_3", "y_2_1_4", "x_1_1_5", "y_1_1_6"}), 26,
                1e-6);
    EXPECT_GE(least_energy({"z_1", "x_1_1_1", "x_2_1_2", "x_3_1_3", "y_3_1_4", "y_2_1_5", "y_1_1_6"}),
              11 + qubo.penalty - 1e-6);
}

TEST(Formulation, WholeUnitsLetTheSameShipmentsFit) {
    Random random(5);
    for (int round = 0; round < 100; ++round) {
        formulation::Hold hold{1 + 3 * random.fraction()};
        while (hold.loads.size() < 7)
            hold.loads.push_back(round % 2 == 0 ? 2 * random.fraction() : random.below(9) / 3.0);
        const formulation::WholeLoads whole = formulation::in_whole_units({.units = {{.holds = {hold}}}});
        ASSERT_TRUE(whole.exact);
        const auto fits = [](const formulation::Hold& own, unsigned set) {
            double load = 0;
            for (unsigned member = 0; member < 7; ++member) load += own.loads[member] * ((set >> member) % 2);
            return load <= own.capacity;
        };
        const formulation::Hold& rounded = whole.layout.units[0].holds[0];
        for (const double load : rounded.loads) EXPECT_EQ(load, std::round(load));
        for (unsigned set = 0; set < 128; ++set) EXPECT_EQ(fits(rounded, set), fits(hold, set));
    }
}

TEST(Formulation, WhatTheModelLacksIsRefusedByName) {
    Problem problem = in_the_papers_setting(2, true);
    problem.trucks[0].end = "3";
    problem.shipments[1].delivery_windows = {{0, 90}};
    problem.shipments[1].penalty = 4;
    problem.objective = Objective::trucks_first;
    const auto named =
        testing::HasSubstr(R"(cannot express an end of its own (truck "truck"), delivery_window )"
                           R"((shipment "s1"), penalty (shipment "s1"), the objective trucks-first)");
    for (const Method method :
         {Method::milp, Method::qa, Method::paths, Method::truck_by_truck, Method::qaoa})
        EXPECT_THAT(input_error([&] { static_cast<void>(solve(problem, {method})); }), named);
    EXPECT_THAT(input_error([&] { static_cast<void>(build_model(problem)); }), named);
}

TEST(Formulation, ALargeModelIsRefusedWithItsSize) {
    const Problem problem = in_the_papers_setting(100, false);
    // 100 trucks, each with 200 stops of 200 actions, 199 legs of 200 x 200 pairs, and its rent.
    EXPECT_THAT(input_error([&] { static_cast<void>(solve(problem, {Method::milp})); }),
                testing::HasSubstr("about 800,000,100 variables, and the limit is 1,000,000; the formulation "
                                   "\"compact\" is small enough"));
    for (const ModelKind kind : {ModelKind::cqm, ModelKind::qubo})
        EXPECT_THAT(input_error([&] { static_cast<void>(build_model(problem, {kind})); }),
                    testing::HasSubstr("limit"));

    const Problem huge = in_the_papers_setting(501, false);
    for (const Method method :
         {Method::milp, Method::qa, Method::paths, Method::truck_by_truck, Method::qaoa})
        EXPECT_THAT(
            input_error([&] {
                static_cast<void>(solve(huge, {.method = method, .formulation = Formulation::compact}));
            }),
            testing::HasSubstr("501"));

    Problem many_trucks = in_the_papers_setting(2, false);
    many_trucks.trucks[0].count = 1'000'000'000;
    EXPECT_EQ(build_model(many_trucks).trucks.size(), 2);
}

}  // namespace
}  // namespace haulplan::test
