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

/// Why a haul from 2 to 12 is unserved, once `spoil` has had its way.
Unserved reason_after(const std::function<void(Truck&, Shipment&)>& spoil) {
    Problem problem = on_a_line({{"van", {9}}}, {{"a", "2", "12", {1}}}, "0");
    spoil(problem.trucks[0], problem.shipments[0]);
    return solve(problem).unserved.at(0);
}

TEST(Unserved, EachRuleGivesItsOwnReasonAndNumbers) {
    const auto says = [](const char* code, const char* text) {
        return FieldsAre("a", code, HasSubstr(text));
    };
    EXPECT_THAT(reason_after([](auto&, auto& haul) { haul.skills = {"lift"}; }),
                says("skills", R"(no truck has the skill "lift")"));
    EXPECT_THAT(reason_after([](auto&, auto& haul) {
                    haul.pickup_windows = {{0, 1}};
                }),
                says("time_window", R"(pickup of "a", earliest arrival 2, window closes 1)"));
    EXPECT_THAT(reason_after([](auto&, auto& haul) { haul.max_ride_time = 9; }),
                says("max_ride_time", "at least 10, max_ride_time is 9"));
    EXPECT_THAT(reason_after([](auto& van, auto&) {
                    van.shift = {5, 28};
                }),
                says("shift", "earliest finish 29, shift ends 28"));
    EXPECT_THAT(reason_after([](auto& van, auto&) { van.max_distance = 23; }),
                says("max_distance", "24 long, max_distance is 23"));
    EXPECT_THAT(reason_after([](auto& van, auto&) { van.max_duration = 23; }),
                says("max_duration", "at least 24, max_duration is 23"));
    EXPECT_THAT(reason_after([](auto& van, auto&) {
                    van.shift = {0, 25};
                    van.breaks = {{{{3, 4}}, 2}};
                }),
                says("breaks", "2 starting 3 to 4"));
    EXPECT_THAT(reason_after([](auto&, auto& haul) { haul.penalty = 20; }),
                says("cheaper_to_skip", "adds 24, and its penalty is 20"));
}

TEST(Unserved, OnlyRequiredShipmentsMakeAPlanPartial) {
    Problem problem = on_a_line(
        {{"van", {9}}}, {{"near", "1", "2", {1}, {{30, 30}}}, {"far", "20", "21", {1}, {{30, 30}}}}, "0");
    const Plan required = solve(problem);
    EXPECT_EQ(required.status, Status::partial);
    EXPECT_THAT(required.unserved,
                ElementsAre(FieldsAre("far", "did_not_fit", HasSubstr("could serve it alone"))));

    problem.shipments[0].penalty = 500;
    const Plan optional = solve(problem);
    EXPECT_EQ(optional.status, Status::optimal);
    EXPECT_THAT(optional.unserved, ElementsAre(FieldsAre("near", "did_not_fit", testing::_)));
    EXPECT_DOUBLE_EQ(optional.cost, 542);
}

}  // namespace
}  // namespace haulplan::test
