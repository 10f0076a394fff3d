#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

Problem problem() {
    Problem line =
        on_a_line({{"van", {5, 5}, 2, 10}}, {{"a", "1", "6", {1, 4}}, {"b", "2", "7", {1, 4}}}, "0");
    line.cost_per_distance = 2;
    return line;
}

/// 0, 1, 6, 2, 7, 0: a distance of 22, and a cost of 10 + 2 * 22.
Plan sound_plan() {
    return parse_plan(
        R"({"cost": 54, "rent": 10, "distance": 22, "routes": [{"truck": "van", "cost": 54, "stops": [
        {"action": "pickup", "shipment": "a", "hub": 1, "load": [1, 4]}, {"action": "delivery", "shipment": "a"},
        {"action": "pickup", "shipment": "b"}, {"action": "delivery", "shipment": "b"}]}]})");
}

void expect_fault(const std::function<void(Plan&, std::vector<Stop>&)>& spoil, const std::string& fault) {
    Plan plan = sound_plan();
    spoil(plan, plan.routes[0].stops);
    EXPECT_THAT(check(problem(), plan).faults, Contains(HasSubstr(fault)));
}

void move_second_shipment_to(Plan& plan, std::int64_t unit) {
    std::vector<Stop>& stops = plan.routes[0].stops;
    Route second{.truck = "van", .unit = unit, .stops = {stops[2], stops[3]}};
    stops.resize(2);
    plan.routes.push_back(second);
}

TEST(Checker, AcceptsASoundPlanAndRecomputesItsFigures) {
    EXPECT_THAT(check(problem(), sound_plan()), testing::FieldsAre(testing::IsEmpty(), 54, 10, 22));
}

TEST(Checker, FindsBrokenRules) {
    expect_fault([](Plan&, auto& stops) { std::swap(stops[1], stops[2]); },
                 "stops[1]: picking up \"b\" brings the load to 8, over the capacity 5");
    expect_fault([](Plan&, auto& stops) { std::swap(stops[0], stops[1]); },
                 "stops[0]: shipment \"a\" is delivered but not on board");
    expect_fault([](Plan&, auto& stops) { stops.pop_back(); }, "\"b\" is never delivered");
    expect_fault([](Plan&, auto& stops) { stops[2].shipment = "a"; }, "picked up a second time");
    expect_fault([](Plan&, auto& stops) { stops[2].shipment = "z"; }, "unknown shipment \"z\"");
    expect_fault([](Plan&, auto& stops) { stops.insert(stops.begin() + 2, {Action::end}); },
                 "in the middle of a route");
    expect_fault([](Plan& plan, auto&) { plan.routes[0].truck = "bus"; }, "unknown truck \"bus\"");
    expect_fault([](Plan& plan, auto&) { move_second_shipment_to(plan, 1); }, "already has a route");
    expect_fault([](Plan& plan, auto&) { move_second_shipment_to(plan, 3); }, "whose count is 2");
}

TEST(Checker, FindsAShipmentThatChangesTrucks) {
    expect_fault(
        [](Plan& plan, auto&) {
            move_second_shipment_to(plan, 2);
            std::swap(plan.routes[0].stops[1], plan.routes[1].stops[1]);
        },
        "not on board");
}

TEST(Checker, FindsFalseStatements) {
    expect_fault([](Plan& plan, auto&) { plan.cost = 53.999; }, "cost: the plan says 53.999, but it is 54");
    expect_fault([](Plan& plan, auto&) { plan.rent = 0; }, "rent: the plan says 0");
    expect_fault([](Plan& plan, auto&) { plan.distance = 15; }, "distance: the plan says 15");
    expect_fault([](Plan& plan, auto&) { plan.routes[0].cost = 1; }, "routes[0].cost");
    expect_fault([](Plan& plan, auto&) { plan.lower_bound = 55; }, "above the plan's cost");
    expect_fault([](Plan& plan, auto&) { plan.status = Status::partial; }, "status");
    expect_fault([](Plan&, auto& stops) { stops[0].hub = "2"; }, "stops[0].hub");
    expect_fault([](Plan&, auto& stops) { stops[0].load = {1, 3}; }, "stops[0].load");
    expect_fault([](Plan&, auto& stops) { stops.resize(2); },
                 "\"b\" is on no route and not listed as unserved");
    expect_fault([](Plan& plan, auto&) { plan.unserved = {{"a"}}; }, "is on a route");
}

TEST(Checker, FindsAGapThatDoesNotFollowFromTheBound) {
    Plan plan = sound_plan();
    plan.status = Status::optimal;
    plan.lower_bound = 27;
    plan.gap = 0;
    EXPECT_THAT(check(problem(), plan).faults,
                testing::ElementsAre(HasSubstr("give 0.5"), HasSubstr("optimal")));
}

TEST(Checker, AcceptsAPartialPlanOnlyWithReasonsThatCanBeTrue) {
    Plan plan{.status = Status::partial, .unserved = {{"a", "did_not_fit"}, {"b", "did_not_fit"}}};
    EXPECT_TRUE(check(problem(), plan).valid());
    plan.unserved = {{"a", "too_heavy"}, {"b", "unreachable"}};
    EXPECT_THAT(check(problem(), plan).faults,
                testing::ElementsAre(HasSubstr("does not hold"), HasSubstr("does not hold")));
}

TEST(Checker, FindsALegWithNoRoad) {
    Problem one_way = problem();
    auto roads = std::make_shared<Network>();
    for (int place = 0; place < 7; ++place)
        roads->add_link(std::to_string(place), std::to_string(place + 1), 1);
    one_way.network = roads;
    EXPECT_THAT(check(one_way, sound_plan()).faults, Contains(HasSubstr(R"(no road leads from "6" to "2")")));
}

}  // namespace
}  // namespace haulplan::test
