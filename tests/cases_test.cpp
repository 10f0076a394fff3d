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

TEST(Cases, CapacityIsCheckedOnAChangeOfTruck) {
    const Plan plan = solve(on_a_line({{"small", {5}, 1, 10}, {"large", {9}, 1, 30}},
                                      {{"a", "1", "6", {4}}, {"b", "2", "7", {4}}}, "0"));
    EXPECT_DOUBLE_EQ(plan.cost, 32);
}

TEST(Cases, AnEmptyLoadIsStillPickedUpFirst) {
    // Straight roads have no direction, so this one is one-way and free on the way home: an open end.
    Problem problem = on_a_line({{"truck", {9}}}, {{"a", "9", "2", {0}}}, "home");
    auto roads = std::make_shared<Network>(*problem.network);
    roads->add_link("home", "0", 0);
    for (const char* place : {"2", "9"}) roads->add_link(place, "home", 0);
    roads->set_through(*roads->find("home"), false);
    problem.network = roads;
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

}  // namespace
}  // namespace haulplan::test
