// Times that can be worked out by hand, on a straight road where time equals distance.

#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;

std::vector<StopTimes> times_of(const Problem& problem) {
    const Plan plan = solve(problem);
    std::vector<StopTimes> times;
    for (const Stop& stop : plan.routes.at(0).stops) times.push_back(stop.times.value());
    return times;
}

Problem one_haul() {
    return on_a_line({{"van", {9}}}, {{"a", "2", "12", {1}}}, "0");
}

TEST(Times, APlanWithoutRulesOfTimeHasNone) {
    EXPECT_FALSE(solve(one_haul()).routes.at(0).stops.at(1).times);
}

TEST(Times, TheStartIsNotPutOffUntilAWindowWouldClose) {
    Problem problem = one_haul();
    problem.shipments[0] = {"a", "2", "12", {1}, {{10, 15}}, {{40, 50}}, 3, 4};
    EXPECT_THAT(times_of(problem), ElementsAre(FieldsAre(8, 8, 0, 8), FieldsAre(10, 10, 0, 13),
                                               FieldsAre(23, 40, 17, 44), FieldsAre(56, 56, 0, 56)));
}

TEST(Times, WagesMakeALaterWindowWorthIt) {
    Problem problem = one_haul();
    problem.shipments[0] = {"a", "2", "12", {1}, {{2, 2}, {100, 100}}, {{50, 50}, {111, 111}}};
    EXPECT_EQ(solve(problem).routes.at(0).duration, 62);
    problem.trucks[0].cost_per_time = 2;
    EXPECT_DOUBLE_EQ(solve(problem).cost, 24 + 2 * 25);
}

TEST(Times, APickupWaitsSoThatTheRideIsShortEnough) {
    Problem problem = one_haul();
    problem.trucks[0].shift = {0, 200};
    problem.shipments = {{"early", "0", "1", {1}, {{0, 0}}}, {"a", "2", "12", {1}, {}, {{60, 70}}, 3, 0, 11}};
    EXPECT_THAT(times_of(problem), Contains(FieldsAre(2, 46, 44, 49)));
}

TEST(Times, ABreakInterruptsALongDrive) {
    Problem problem = one_haul();
    problem.trucks[0].shift = {0, 29};
    problem.trucks[0].breaks = {{{{6, 7}}, 5}};
    const Plan plan = solve(problem, {.road_paths = true});
    const Stop& rest = plan.routes.at(0).stops.at(2);
    EXPECT_EQ(rest.action, Action::rest);
    EXPECT_EQ(rest.hub, "");
    EXPECT_THAT(rest.times, testing::Optional(FieldsAre(6, 6, 0, 11)));
    EXPECT_EQ(rest.odometer, 6);
    EXPECT_EQ(plan.routes[0].stops.at(3).path.size(), 11U);
}

TEST(Times, DecimalsThatAddUpOnPaperAreInTime) {
    Problem problem = one_haul();
    problem.shipments = {{"a", "0", "0", {1}, {{0.1, 0.1}}, {{0.3, 0.3}}, 0.2}};
    EXPECT_EQ(solve(problem).status, Status::optimal);
    problem.shipments[0].pickup_service = 0.2000001;
    EXPECT_EQ(solve(problem).status, Status::partial);
}

TEST(Times, GoodsThatCannotBeDeliveredStillTakeUpRoom) {
    const Problem problem =
        on_a_line({{"van", {10}, 2, 1}},
                  {{.id = "stuck", .to = "30", .load = {8}, .delivery_windows = {{0, 5}}, .on_board = "van"},
                   {.id = "small", .to = "3", .load = {1}, .on_board = "van"},
                   {"large", "3", "4", {5}}},
                  "0");
    const Plan plan = solve(problem);
    EXPECT_DOUBLE_EQ(plan.cost, 2 + 6 + 8);
    EXPECT_THAT(plan.routes.at(0).stops.back().load, ElementsAre(8));
    EXPECT_EQ(plan.routes.at(1).unit, 2);
}

TEST(Times, TrucksFirstAcceptsALongerWay) {
    Problem problem =
        on_a_line({{"van", {9}, 2}}, {{"a", "0", "1", {1}}, {"b", "30", "31", {1}}}, std::nullopt);
    EXPECT_DOUBLE_EQ(solve(problem).cost, 2);
    EXPECT_DOUBLE_EQ(solve(problem, {.objective = Objective::trucks_first}).cost, 31);
}

Problem checked_day() {
    Problem problem = one_haul();
    problem.trucks[0].shift = {0, 60};
    problem.trucks[0].breaks = {{{{20, 30}}, 5}};
    problem.shipments[0] = {"a", "2", "12", {1}, {{4, 9}}, {{0, 40}}, 3, 1};
    return problem;
}

std::vector<std::string> time_faults(const std::function<void(Problem&, std::vector<Stop>&)>& spoil) {
    Problem problem = checked_day();
    Plan plan = parse_plan(
        R"({"routes": [{"truck": "van", "duration": 33, "stops": [{"action": "start", "departure": 2},
        {"action": "pickup", "shipment": "a", "arrival": 4, "start": 4, "waiting": 0, "departure": 7},
        {"action": "delivery", "shipment": "a", "start": 17}, {"action": "break", "start": 20},
        {"action": "end", "arrival": 35}]}]})");
    spoil(problem, plan.routes[0].stops);
    return check(problem, plan).faults;
}

void expect_time_fault(const std::function<void(Problem&, std::vector<Stop>&)>& spoil,
                       const std::string& fault) {
    EXPECT_THAT(time_faults(spoil), Contains(HasSubstr(fault)));
}

TEST(TimeChecker, FindsEachBrokenRuleInStatedTimes) {
    EXPECT_THAT(time_faults([](auto&, auto&) {}), testing::IsEmpty());
    expect_time_fault([](auto&, auto& stops) { stops[2].times->start = 16; },
                      "stops[2]: starts at 16, but the truck is not ready before 17");
    expect_time_fault([](auto&, auto& stops) { stops[4].times->start = 34; }, "not ready before 35");
    expect_time_fault([](auto&, auto& stops) { stops[3].times->start = 19; },
                      "starts at 19, outside its window 20 to 30");
    expect_time_fault([](auto&, auto& stops) { stops.erase(stops.begin() + 3); },
                      "the break at 20 to 30 is not taken");
    expect_time_fault([](auto&, auto& stops) { stops[1].times->waiting = 1; },
                      "waiting: the plan says 1, but it is 0");
    expect_time_fault([](auto&, auto& stops) { stops[1].times->departure = 4; },
                      "departure: the plan says 4, but it is 7");
    expect_time_fault([](auto&, auto& stops) { stops[1].times.reset(); }, "at all, or at none");
    expect_time_fault(
        [](auto& day, auto&) {
            day.shipments[0].pickup_windows = {{0, 3}, {5, 9}};
        },
        "outside its window 0 to 3 or 5 to 9");
    expect_time_fault([](auto& day, auto&) { day.shipments[0].max_ride_time = 9; },
                      "takes 10, over the max_ride_time of 9");
    expect_time_fault([](auto& day, auto&) { day.shipments[0].skills = {"lift"}; },
                      "needs the skill \"lift\"");
    expect_time_fault([](auto& day, auto&) { day.trucks[0].shift = {3, 60}; }, "outside the shift");
    expect_time_fault([](auto& day, auto&) { day.trucks[0].shift = {0, 34}; }, "outside the shift");
    expect_time_fault([](auto& day, auto&) { day.trucks[0].breaks.clear(); }, "has only 0 breaks");
    expect_time_fault([](auto& day, auto&) { day.trucks[0].max_duration = 32; },
                      "takes 33, over the max_duration of 32");
    expect_time_fault([](auto& day, auto&) { day.trucks[0].max_distance = 23; },
                      "over the max_distance of 23");
    expect_time_fault([](auto& day, auto&) { day.trucks[0].max_driving_time = 23; },
                      "over the max_driving_time of 23");
    expect_time_fault([](auto& day, auto&) { day.trucks[0].max_stops = 1; }, "over the max_stops of 1");
}

TEST(TimeChecker, FindsTimesForAPlanThatStatesNone) {
    const Plan plan = parse_plan(R"({"routes": [{"truck": "van", "stops": [
        {"action": "pickup", "shipment": "a"}, {"action": "delivery", "shipment": "a"}]}]})");
    Problem problem = checked_day();
    problem.trucks[0].cost_per_time = 1;
    EXPECT_THAT(check(problem, plan), FieldsAre(testing::IsEmpty(), 24 + 33, 0, 24));
    problem.shipments[0].delivery_windows = {{0, 16}};
    EXPECT_THAT(check(problem, plan).faults, ElementsAre(HasSubstr("earliest arrival 17, window closes 16")));
}

TEST(TimeChecker, GoodsOnBoardCannotChangeTrucks) {
    const Problem problem =
        on_a_line({{"van", {9}, 2}}, {{.id = "a", .to = "3", .load = {1}, .on_board = "van"}}, "0");
    const Plan plan = parse_plan(
        R"({"routes": [{"truck": "van", "unit": 2, "stops": [{"action": "delivery", "shipment": "a"}]}]})");
    EXPECT_THAT(check(problem, plan).faults, Contains(HasSubstr("delivered but not on board")));
}

}  // namespace
}  // namespace haulplan::test
