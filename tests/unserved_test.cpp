#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;

TEST(Unserved, TooHeavyNamesTheDimensionAndBothNumbers) {
    Problem problem = on_a_line({{"van", {900, 8}}, {"absent", {9000, 80}, 0}},
                                {{"a", "0", "4", {100, 9}}, {"b", "0", "4", {100, 8}}}, std::nullopt);
    problem.dimensions = {"kg", "m3"};
    const Plan plan = solve(problem);
    EXPECT_THAT(plan.unserved,
                ElementsAre(FieldsAre("a", "too_heavy", "its load is 9 m3, and the largest capacity is 8")));
    EXPECT_DOUBLE_EQ(plan.cost, 4);
}

TEST(Unserved, ALoadMayFitEachDimensionOnlyOnADifferentTruck) {
    const Plan plan =
        solve(on_a_line({{"strong", {9, 1}}, {"roomy", {1, 9}}}, {{"a", "0", "4", {5, 5}}}, "0"));
    EXPECT_THAT(plan.unserved, ElementsAre(FieldsAre("a", "too_heavy", HasSubstr("no one truck"))));
}

TEST(Unserved, WithNoTrucksAllAreListed) {
    const Plan plan = solve(on_a_line({}, {{"a", "0", "4", {5}}}, "0"));
    EXPECT_THAT(plan.unserved, ElementsAre(FieldsAre("a", "no_truck", HasSubstr("no trucks"))));
}

TEST(Unserved, ADeadEndMattersOnlyIfTheTruckMustReturn) {
    auto roads = std::make_shared<Network>();
    roads->add_link("yard", "end", 3);
    Problem problem{.network = roads, .trucks = {{"truck", {1}}}, .shipments = {{"a", "yard", "end", {1}}}};
    EXPECT_DOUBLE_EQ(solve(problem).cost, 3);
    problem.depot = "yard";
    EXPECT_THAT(
        solve(problem).unserved,
        ElementsAre(FieldsAre("a", "unreachable", R"(no road leads from "end" to the depot "yard")")));
}

TEST(Unserved, TheOnlyTruckGoesToTheIslandWithMoreWork) {
    auto roads = std::make_shared<Network>();
    for (const auto& [from, to] : {std::pair{"a1", "a2"}, {"a2", "a1"}}) roads->add_link(from, to, 50);
    for (const auto& [from, to] : {std::pair{"b1", "b2"}, {"b2", "b1"}}) roads->add_link(from, to, 1);
    Problem problem{.network = roads, .trucks = {{"truck", {1}}}};
    for (int index = 0; index < 30; ++index) {
        const bool small_island = index < 14;
        problem.shipments.push_back(
            {std::to_string(index), small_island ? "a1" : "b1", small_island ? "a2" : "b2", {1}});
    }
    const Plan plan = solve(problem, {.iterations = 20'000});
    EXPECT_EQ(plan.unserved.size(), 14U);
    EXPECT_THAT(plan.unserved, testing::Each(testing::Field(&Unserved::reason, "did_not_fit")));
    EXPECT_DOUBLE_EQ(plan.cost, 31);
}

}  // namespace
}  // namespace haulplan::test
