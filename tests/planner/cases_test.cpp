// Kinds of fault that users of other routers have met. The answers come from exhaustive search.

#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

using testing::HasSubstr;

TEST(Cases, RentIsNotLostInAMove) {
    const Plan plan =
        solve(on_a_line({{"dear", {9}, 1, 90}, {"cheap", {9}, 1, 40}}, {{"a", "2", "7", {1}}}, "0"));
    EXPECT_DOUBLE_EQ(plan.cost, 54);
}

TEST(Cases, NoSecondTruckIsTakenNeedlessly) {
    const Plan plan =
        solve(on_a_line({{"west", {1}, 1, 50, "0", open_end}, {"east", {1}, 1, 50, "30", open_end}},
                        {{"a", "1", "4", {1}}, {"b", "28", "25", {1}}}, "0"));
    EXPECT_DOUBLE_EQ(plan.cost, 81);
}

TEST(Cases, RentIsWeighedAgainstAllPenaltiesTogether) {
    Problem problem = on_a_line({{"truck", {3}, 1, 50}}, {}, "0");
    for (const char* id : {"a", "b", "c"})
        problem.shipments.push_back({.id = id, .from = "0", .to = "5", .load = {1}, .penalty = 25});
    const Plan plan = solve(problem);
    EXPECT_DOUBLE_EQ(plan.cost, 60);
    EXPECT_TRUE(plan.unserved.empty());
}

TEST(Cases, AnOpenRouteHasNoReturnLeg) {
    Problem problem = on_a_line({{.id = "truck", .capacity = {9}, .end = open_end, .shift = {0, 10}}},
                                {{"a", "3", "9", {1}}}, "0");
    EXPECT_DOUBLE_EQ(solve(problem).cost, 9);
    problem.trucks[0].end.reset();
    EXPECT_EQ(solve(problem).unserved.at(0).reason, "shift");
}

TEST(Cases, WindowsHoldAcrossShiftsEvenWithHugeTimestamps) {
    for (const double t : {0.0, 4e9}) {
        const Plan plan = solve(
            on_a_line({{.id = "early", .capacity = {9}, .rent = 30, .shift = {t, t + 20}},
                       {.id = "late", .capacity = {9}, .rent = 5, .shift = {t + 50, t + 100}}},
                      {{"a", "1", "4", {1}, {{t, t + 10}}}, {"b", "2", "6", {1}, {{t + 60, t + 70}}}}, "0"));
        EXPECT_DOUBLE_EQ(plan.cost, 55);
    }
}

TEST(Cases, GoodsOnBoardTakeUpRoom) {
    const Plan plan = solve(
        on_a_line({{.id = "truck", .capacity = {10}, .end = open_end}},
                  {{.id = "a", .to = "6", .load = {8}, .on_board = "truck"}, {"b", "2", "4", {5}}}, "0"));
    EXPECT_DOUBLE_EQ(plan.cost, 12);
}

TEST(Cases, CapacityIsCheckedOnAChangeOfTruck) {
    const Plan plan = solve(on_a_line({{"small", {5}, 1, 10}, {"large", {9}, 1, 30}},
                                      {{"a", "1", "6", {4}}, {"b", "2", "7", {4}}}, "0"));
    EXPECT_DOUBLE_EQ(plan.cost, 32);
}

TEST(Cases, AnEmptyLoadIsStillPickedUpFirst) {
    const Problem problem =
        on_a_line({{.id = "truck", .capacity = {9}, .end = open_end}}, {{"a", "9", "2", {0}}}, "0");
    EXPECT_DOUBLE_EQ(solve(problem).cost, 16);
}

TEST(Cases, StopsShareAHub) {
    const Plan plan = solve(
        on_a_line({{"truck", {1}}}, {{"a", "0", "3", {1}}, {"b", "3", "8", {1}}, {"c", "8", "0", {1}}}, "0"));
    EXPECT_DOUBLE_EQ(plan.cost, 16);
}

TEST(Cases, OneUnreachablePlaceDoesNotFailTheRest) {
    Problem problem =
        on_a_line({{"truck", {9}, 1, 40}}, {{"lost", "3", "island", {1}}, {"a", "2", "7", {1}}}, "0");
    auto roads = std::make_shared<Network>(*problem.network);
    roads->add_link("island", "0", 1);
    problem.network = roads;

    const Plan plan = solve(problem);
    EXPECT_DOUBLE_EQ(plan.cost, 54);
    EXPECT_EQ(plan.status, Status::partial);
    ASSERT_EQ(plan.unserved.size(), 1U);
    EXPECT_EQ(plan.unserved[0].shipment, "lost");
    EXPECT_EQ(plan.unserved[0].reason, "unreachable");
    EXPECT_THAT(plan.unserved[0].message, HasSubstr(R"(from "3" to "island")"));
}

TEST(Cases, TheTimesOfAPlanWithManyBreaksAreUsed) {
    const std::string name = HAULPLAN_SOURCE "/tests/cases/engine/many-breaks";
    const Problem problem = read_problem(name + ".json");
    const Plan given = read_plan(name + ".plan.json");
    const Verdict verdict = check(problem, given);
    ASSERT_TRUE(verdict.valid());
    EXPECT_THAT(report(problem, given, ReportFormat::csv).text, HasSubstr("break"));
    for (const Method method : {Method::automatic, Method::search}) {
        const Plan plan = solve(problem, {.method = method, .iterations = 1000, .initial = given});
        EXPECT_TRUE(plan.unserved.empty());
        EXPECT_LE(plan.cost, verdict.cost);
    }
}

TEST(Cases, TooMuchWorkWithPrioritiesGetsTheBestKnownPlanWhateverTheSeed) {
    const Problem problem = read_problem(HAULPLAN_SOURCE "/tests/cases/engine/overloaded-priorities.json");
    for (const std::uint64_t seed : {1, 2, 3})
        EXPECT_LE(
            solve(problem, {.method = Method::search, .iterations = 200'000, .threads = 2, .seed = seed})
                .cost,
            23'169);
}

}  // namespace
}  // namespace haulplan::test
