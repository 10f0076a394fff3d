#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "haulplan/haulplan.hpp"

// Each expected value is worked out by hand, on a straight road.

namespace haulplan::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Hubs lie at the kilometre that their id names, and a kilometre takes a minute.
Problem on_a_road(const std::string& keys) {
    auto document = nlohmann::json::parse("{" + keys + "}");
    document["time_unit"] = "minutes";
    document["depot"] = 0;
    for (const int place : {0, 10, 20, 30, 60, 300, 600})
        document["hubs"].push_back({{"id", place}, {"x", place}, {"y", 0}});
    for (auto& truck : document["trucks"]) {
        truck.emplace("id", "van");
        truck.emplace("capacity", 9);
    }
    for (auto& shipment : document["shipments"]) shipment.emplace("load", 1);
    return parse_problem(document.dump());
}

/// The plan is proven, and the problem and the plan come back whole from their files.
Plan proven(const std::string& keys) {
    const Problem problem = on_a_road(keys);
    Plan plan = solve(problem, {.method = Method::exact, .iterations = 200, .threads = 1});
    EXPECT_LE(plan.gap.value_or(1), 1e-6);
    const std::string file = problem_file(problem);
    EXPECT_EQ(problem_file(parse_problem(file)), file);
    EXPECT_THAT(check(parse_problem(file), parse_plan(plan_json(plan))).faults, ElementsAre());
    return plan;
}

std::vector<double> lengths_of_pauses(const Route& route) {
    std::vector<double> lengths;
    for (const Stop& stop : route.stops) {
        if (stop.action == Action::rest) lengths.push_back(stop.times->departure - stop.times->start);
    }
    return lengths;
}

const Stop& delivery_in(const Plan& plan, const std::string& id) {
    for (const Route& route : plan.routes) {
        for (const Stop& stop : route.stops) {
            if (stop.shipment == id && stop.action == Action::delivery) return stop;
        }
    }
    throw std::logic_error("not delivered");
}

TEST(WorkingRules, AMarginClosesWindowsEarlierButNeverBeforeTheyOpen) {
    const Plan plan = proven(R"("margin": 10, "trucks": [{}], "shipments": [
        {"id": "tight", "to": 30, "delivery_window": [0, 35]}, {"id": "fixed", "to": 20, "delivery_window": [50, 50]}])");
    ASSERT_EQ(plan.unserved.size(), 1);
    EXPECT_EQ(plan.unserved[0].message,
              R"(no truck can serve it; with truck "van": at the delivery of "tight", earliest arrival 30, )"
              "window closes 35, with a margin of 10");
    EXPECT_EQ(delivery_in(plan, "fixed").times->start, 50);
}

TEST(WorkingRules, LatenessIsChosenFromTheMarginAndChargedFromTheTrueClose) {
    const Plan plan = proven(R"("margin": 10, "trucks": [{}], "shipments": [
        {"id": "a", "to": 30, "delivery_window": [0, 28], "cost_per_late": 2}])");
    EXPECT_DOUBLE_EQ(plan.cost, 60 + 2 * 2);
    EXPECT_EQ(delivery_in(plan, "a").late, 2);
}

TEST(WorkingRules, LatenessThatIsCheaperThanWagesSavesWaiting) {
    const auto day = [](const std::string& price) {
        return proven(R"("trucks": [{"cost_per_time": 1, "rent": 100}], "shipments": [
            {"id": "a", "to": 10, "delivery_window": [0, 10], "max_late": 25, "cost_per_late": )" +
                      price + R"(},
            {"id": "b", "to": 20, "delivery_window": [60, 70]}])");
    };
    EXPECT_DOUBLE_EQ(day("2").cost, 100 + 40 + 80);
    EXPECT_DOUBLE_EQ(day("0.5").cost, 100 + 40 + 55 + 12.5);
}

TEST(WorkingRules, OvertimeHasItsPriceAndItsLimit) {
    const Plan plan = proven(R"("trucks": [{"shift": [0, 50], "max_overtime": 15, "cost_per_overtime": 3}],
        "shipments": [{"id": "near", "to": 30}, {"id": "far", "to": 60}])");
    EXPECT_DOUBLE_EQ(plan.cost, 60 + 30);
    EXPECT_EQ(plan.routes.at(0).overtime, 10);
    EXPECT_THAT(plan.unserved.at(0).message,
                HasSubstr("earliest finish 120, shift ends 50, max_overtime is 15"));
}

TEST(WorkingRules, AFloatingBreakMayComeBeforeAFixedOne) {
    const Plan plan = proven(R"("trucks": [{"shift": ["07:00", "17:00"], "breaks": [
        {"window": ["09:00", "14:00"], "duration": 15}, {"window": ["12:00", "12:00"], "duration": 30}]}],
        "shipments": [{"id": "bread", "to": 30, "delivery_window": ["12:30", "12:40"], "delivery_service": 120}])");
    EXPECT_DOUBLE_EQ(plan.cost, 60);
    EXPECT_THAT(lengths_of_pauses(plan.routes.at(0)), ElementsAre(15, 30));
}

TEST(WorkingRules, ABreakIsNotOwedOffDuty) {
    const auto cost = [](const std::string& window, const std::string& excused) {
        return proven(R"("trucks": [{"shift": ["05:00", "17:00"], "cost_per_time": 0.5, "breaks": [
            {"window": ["12:00", "13:00"], "duration": 45, "unless_off_duty": )" +
                      excused + R"(}]}],
            "shipments": [{"id": "bread", "to": 30, "delivery_service": 15, "delivery_window": ")" +
                      window + "\"}]")
            .cost;
    };
    EXPECT_DOUBLE_EQ(cost("06:00-07:00", "false"), 247.5);
    EXPECT_DOUBLE_EQ(cost("06:00-07:00", "true"), 97.5);
    EXPECT_DOUBLE_EQ(cost("15:00-16:00", "true"), 97.5);
    EXPECT_DOUBLE_EQ(cost("12:20-12:25", "true"), 120);
}

TEST(WorkingRules, DrivingHoursAddTheRestsOfTheirLaw) {
    const auto pauses = [](const std::string& law) {
        return lengths_of_pauses(
            proven(R"("trucks": [{"cost_per_time": 1, "driving_hours": ")" + law +
                   R"("}], "shipments": [{"id": "a", "to": 600, "delivery_service": 60}])")
                .routes.at(0));
    };
    // Twenty hours of driving are 4:30 + 4:30, twice, and 2:00; or 8:00 + 3:00, and 8:00 + 1:00.
    EXPECT_THAT(pauses("eu"), ElementsAre(45, 660, 45, 660));
    EXPECT_THAT(pauses("us"), ElementsAre(30, 600, 30));
}

TEST(WorkingRules, WaitingCountsTowardsARestAndServiceDoesNot) {
    const auto duration = [](const std::string& keys) {
        return proven(R"("trucks": [{"cost_per_time": 1, "rests": [{"after_driving": 70, "duration": 45}]}],
            "shipments": [{"id": "a", "to": 60, "pickup_window": [0, 0], )" +
                      keys + "}]")
            .routes.at(0)
            .duration;
    };
    EXPECT_EQ(duration(R"("delivery_window": [90, 200], "delivery_service": 5)"), 60 + 45 + 5 + 60);
    EXPECT_EQ(duration(R"("delivery_service": 50)"), 60 + 50 + 45 + 60);
}

TEST(WorkingRules, TrafficSlowsTheGroundThatIsCoveredWithinItsWindow) {
    const std::string jam = R"("traffic": [{"window": ["08:00", "09:00"], "slowdown": 3}], )";
    const Plan early = proven(jam + R"("trucks": [{"shift": ["07:50", "18:00"]}], "shipments": [
        {"id": "a", "to": 60, "pickup_window": ["07:50", "07:50"]}])");
    // 10 km before the jam, 20 in it, and 30 after it.
    EXPECT_DOUBLE_EQ(delivery_in(early, "a").times->arrival, 570);
    const Plan paid = proven(
        jam +
        R"("trucks": [{"shift": ["07:50", "18:00"], "cost_per_time": 1}], "shipments": [{"id": "a", "to": 60}])");
    EXPECT_DOUBLE_EQ(paid.cost, 120 + 120);
}

TEST(WorkingRules, RentIsPaidByTheDayAndALeaseOnce) {
    const Plan plan = proven(
        R"("trucks": [{"count": 2, "shift": "08:00-16:00", "days": ["2026-03-02", "2026-03-03", "2026-03-04"],
        "rent": 50, "lease": 200}], "shipments": [{"id": "mon", "to": 10, "delivery_window": "2026-03-02"},
        {"id": "wed", "to": 30, "delivery_window": "2026-03-04 09:00-10:00"}, {"id": "any", "to": 20, "delivery_window": "11:00-12:00"}])");
    EXPECT_DOUBLE_EQ(plan.cost, 200 + 2 * 50 + 20 + 60);
    ASSERT_EQ(plan.routes.size(), 2);
    EXPECT_EQ(plan.routes[0].day, "2026-03-02");
    EXPECT_EQ(plan.routes[1].day, "2026-03-04");
    EXPECT_EQ(plan.routes[1].unit, 1);
}

TEST(WorkingRules, MatesOnDifferentDaysKeepOneUnit) {
    const Plan plan =
        proven(R"("trucks": [{"id": "a", "shift": "08:00-16:00", "days": ["2026-03-02"], "rent": 1},
        {"id": "b", "shift": "08:00-16:00", "days": "2026-03-02 to 2026-03-03", "rent": 10}], "shipments": [
        {"id": "drop", "to": 10, "delivery_window": "2026-03-02"}, {"id": "fit", "to": 10, "delivery_window": "2026-03-03", "after": ["drop"]}])");
    EXPECT_DOUBLE_EQ(plan.cost, 2 * (10 + 20));
}

TEST(WorkingRules, TripsAreLimitedAndReloadsTakeTime) {
    const Plan plan = proven(
        R"("trucks": [{"capacity": 1, "count": 2, "rent": 100, "cost_per_time": 1, "max_trips": 2, "reload_time": 7}],
        "shipments": [{"id": "a", "to": 10}, {"id": "b", "to": 10}, {"id": "c", "to": 10}])");
    EXPECT_DOUBLE_EQ(plan.cost, 200 + 60 + 60 + 7);
}

TEST(WorkingRules, TheOrderOfLoadingAndOfDeliveriesCanForceADetour) {
    const auto cost = [](const std::string& truck, const std::string& first, const std::string& second) {
        return proven(R"("incompatible": [["food", "waste"]], "trucks": [{"end": 60)" + truck +
                      R"(}], "shipments": [
            {"id": "a", "from": 0, "to": 20)" +
                      first + R"(}, {"id": "b", "from": 10, "to": 30)" + second + "}]")
            .cost;
    };
    EXPECT_DOUBLE_EQ(cost("", R"(, "goods": "food")", R"(, "goods": "food")"), 60);
    EXPECT_DOUBLE_EQ(cost(R"(, "loading_order": "lifo")", "", ""), 80);
    EXPECT_DOUBLE_EQ(cost("", R"(, "goods": "food")", R"(, "goods": "waste")"), 80);
    EXPECT_DOUBLE_EQ(cost("", R"(, "after": ["b"])", ""), 80);
}

TEST(WorkingRules, APinBindsItsMatesToo) {
    const Plan plan = proven(R"("trucks": [{}, {"id": "dear", "cost_per_distance": 3}], "shipments": [
        {"id": "a", "to": 10, "pinned_to": "dear", "same_truck": "x"}, {"id": "b", "to": 30, "same_truck": "x"}, {"id": "c", "to": 600}])");
    EXPECT_DOUBLE_EQ(plan.cost, 3 * 60 + 1200);
}

TEST(WorkingRules, APriceOnTheLongestRouteSharesOutTheWork) {
    const auto plan_at = [](const std::string& price) {
        return proven(R"("cost_per_longest_route": )" + price + R"(, "trucks": [{"count": 2}], "shipments": [
            {"id": "a", "to": 10, "delivery_service": 50}, {"id": "b", "to": 10, "delivery_service": 50}])");
    };
    EXPECT_DOUBLE_EQ(plan_at("0.1").cost, 20 + 12);
    EXPECT_DOUBLE_EQ(plan_at("1").cost, 40 + 70);
    EXPECT_DOUBLE_EQ(plan_at("1").balance, 70);
}

TEST(WorkingRules, AmongEquallyCheapTimesATruckKeepsTimeInHand) {
    for (const std::string lateness : {"", R"(, "cost_per_late": 1)"}) {
        const Plan plan = proven(R"("trucks": [{"shift": "07:00-16:00", "rent": 9}], "shipments": [
            {"id": "a", "to": 30, "delivery_window": "08:00-10:00")" +
                                 lateness + R"(}, {"id": "b", "to": 60, "delivery_window": "13:00-15:00"}])");
        EXPECT_DOUBLE_EQ(delivery_in(plan, "a").times->arrival, 480);
    }
}

TEST(WorkingRules, AContradictionIsNamedWithItsPlace) {
    const auto fault = [](const std::string& keys) -> std::string {
        try {
            static_cast<void>(on_a_road(keys));
        } catch (const InputError& error) {
            return error.what();
        }
        return "";
    };
    const std::string no_work = R"("shipments": [], )";
    EXPECT_THAT(
        fault(
            R"("trucks": [{}], "shipments": [{"id": "a", "to": 10, "after": ["b"]}, {"id": "b", "to": 10, "after": ["a"]}])"),
        HasSubstr(R"(shipments[0].after: makes a cycle: "a" after "b" after "a")"));
    EXPECT_THAT(fault(R"("trucks": [{}], "shipments": [{"id": "a", "to": 10, "after": ["z"]}])"),
                HasSubstr(R"(shipments[0].after: unknown shipment "z")"));
    EXPECT_THAT(fault(R"("trucks": [{}], "shipments": [{"id": "a", "to": 10, "pinned_to": "vna"}])"),
                HasSubstr(R"(shipments[0].pinned_to: unknown truck "vna")"));
    EXPECT_THAT(
        fault(
            no_work +
            R"("trucks": [], "traffic": [{"window": [0, 60], "slowdown": 2}, {"window": [59, 70], "slowdown": 2}])"),
        HasSubstr("traffic[1].window: 59 to 70 overlaps 0 to 60"));
    EXPECT_THAT(fault(no_work + R"("trucks": [], "traffic": [{"window": [0, 60], "slowdown": 0.5}])"),
                HasSubstr("traffic[0].slowdown: must be 1 or more"));
    EXPECT_THAT(fault(no_work + R"("trucks": [{"driving_hours": "uk"}])"),
                HasSubstr(R"(trucks[0].driving_hours: expected "eu" or "us")"));
    EXPECT_THAT(
        fault(no_work + R"("trucks": [{"shift": "06:00-31:00", "days": ["2026-03-02", "2026-03-03"]}])"),
        HasSubstr("trucks[0].days: the shift on 2026-03-03 begins before that on 2026-03-02 has ended"));
}

TEST(WorkingRules, TheCheckerFindsEachRuleThatAnOrderOfStopsBreaks) {
    const Plan plan =
        parse_plan(R"({"routes": [{"truck": "van", "stops": [{"action": "pickup", "shipment": "a"},
        {"action": "pickup", "shipment": "b"}, {"action": "delivery", "shipment": "a"}, {"action": "delivery", "shipment": "b"},
        {"action": "pickup", "shipment": "c"}, {"action": "delivery", "shipment": "c"}]},
        {"truck": "other", "stops": [{"action": "pickup", "shipment": "d"}, {"action": "delivery", "shipment": "d"}]}]})");
    const auto faults = [&](const std::string& truck, const std::string& first) {
        return check(on_a_road(R"("incompatible": "food+waste", "trucks": [{)" + truck +
                               R"(}, {"id": "other"}], "shipments": [
            {"id": "a", "to": 10)" +
                               first + R"(}, {"id": "b", "to": 20, "goods": "waste"}, {"id": "c", "to": 30},
            {"id": "d", "to": 30, "same_truck": "x"}])"),
                     plan)
            .faults;
    };
    EXPECT_THAT(faults("", ""), ElementsAre());
    EXPECT_THAT(faults(R"("loading_order": "lifo")", ""),
                ElementsAre(HasSubstr(R"(stops[2]: shipment "a" lies behind "b")")));
    EXPECT_THAT(faults(R"("max_trips": 1)", ""), ElementsAre(HasSubstr("makes 2 trips")));
    EXPECT_THAT(faults(R"("days": ["2026-03-02"])", ""), ElementsAre(HasSubstr(R"(needs a "day")")));
    EXPECT_THAT(faults("", R"(, "goods": "food")"), ElementsAre(HasSubstr("they are incompatible")));
    EXPECT_THAT(faults("", R"(, "same_truck": "x")"), ElementsAre(HasSubstr("rides on another truck")));
    EXPECT_THAT(faults("", R"(, "after": "b")"), ElementsAre(HasSubstr("is delivered before it")));
    EXPECT_THAT(faults("", R"(, "pinned_to": "other")"),
                ElementsAre(HasSubstr(R"(is pinned to truck "other")")));
}

TEST(WorkingRules, TheCheckerFindsEachRuleThatTimesBreak) {
    const Plan plan = parse_plan(R"({"routes": [{"truck": "van", "stops": [{"action": "start", "start": 0},
        {"action": "pickup", "shipment": "a", "start": 0}, {"action": "delivery", "shipment": "a", "start": 60},
        {"action": "end", "start": 120}]}]})");
    const auto faults = [&](const std::string& top, const std::string& truck, const std::string& order) {
        return check(on_a_road(top + R"("trucks": [{)" + truck + R"(}], "shipments": [{"id": "a", "to": 60)" +
                               order + "}]"),
                     plan)
            .faults;
    };
    EXPECT_THAT(faults(R"("margin": 30, )", R"("shift": [0, 120])", R"(, "delivery_window": [0, 60])"),
                ElementsAre());
    EXPECT_THAT(faults("", "", R"(, "delivery_window": [0, 50], "max_late": 9)"),
                ElementsAre(HasSubstr("starts 10 late, over the max_late of 9")));
    EXPECT_THAT(faults("", R"("shift": [0, 100], "max_overtime": 19)", ""),
                ElementsAre(HasSubstr("max_overtime of 19")));
    EXPECT_THAT(faults("", R"("rests": "5 after 119")", ""), ElementsAre(HasSubstr("has driven for 120")));
    EXPECT_THAT(faults("", R"("rests": "5 after 500 or 119")", ""),
                ElementsAre(HasSubstr("after a duty of 120")));
    EXPECT_THAT(faults(R"("traffic": "10-12 x 2", )", "", ""), ElementsAre(HasSubstr("not ready before 61")));
    EXPECT_THAT(faults("", R"("breaks": "100-120 for 5 unless off duty")", ""),
                ElementsAre(HasSubstr("is not taken")));
}

TEST(WorkingRules, ThePapersMethodsRefuseThemByName) {
    const Problem problem = on_a_road(
        R"("margin": 5, "trucks": [{"loading_order": "lifo"}], "shipments": [{"id": "a", "to": 10}])");
    EXPECT_THAT([&] { static_cast<void>(solve(problem, {.method = Method::milp})); },
                testing::ThrowsMessage<InputError>(
                    HasSubstr(R"(cannot express loading_order (truck "van"), margin)")));
}

}  // namespace
}  // namespace haulplan::test
