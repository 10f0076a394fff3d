#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "model/itinerary.hpp"
#include "model/truck_names.hpp"
#include "support/files.hpp"

namespace haulplan::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Hubs lie on a line, at their number of minutes from the depot. Each shift is from 08:00 to 17:00.
class Dispatch : public testing::Test {
protected:
    void plan_day(const std::string& truck, const std::string& shipments, const std::string& hub_30 = "") {
        problem_ = parse_problem(
            R"({"time_unit": "minutes", "depot": 0, "hubs": [{"id": 0, "x": 0, "y": 0}, {"id": 10, "x": 10, "y": 0},
            {"id": 20, "x": 20, "y": 0}, {"id": -10, "x": -10, "y": 0}, {"id": 30, "x": 30, "y": 0)" +
            hub_30 + R"(}], "trucks": [{"id": "van", "capacity": 9, "shift": "08:00-17:00")" + truck +
            R"(}], "shipments": [)" + shipments + "]}");
        plan_ = solve(problem_, {.iterations = 500, .threads = 1});
    }

    /// Checked as files would be.
    [[nodiscard]] Plan after(const Events& events) const {
        const Rerouting result = reroute(problem_, plan_, events, {.iterations = 500, .threads = 1});
        EXPECT_THAT(
            check(parse_problem(problem_file(result.problem)), parse_plan(plan_json(result.plan))).faults,
            IsEmpty());
        return result.plan;
    }
    [[nodiscard]] Plan after(const std::string& events) const {
        return after(parse_events(events, problem_));
    }

    void expect_error(const std::string& events, const std::string& message) const {
        EXPECT_THAT(input_error([&] { static_cast<void>(after(events)); }), HasSubstr(message));
    }

    [[nodiscard]] static Stop delivery(const Plan& plan, const std::string& id) {
        for (const Route& route : plan.routes) {
            for (const Stop& stop : route.stops) {
                if (stop.action == Action::delivery && stop.shipment == id) return stop;
            }
        }
        ADD_FAILURE() << id << " is not delivered";
        return {.times = StopTimes{}};
    }
    [[nodiscard]] static double time_of(const Plan& plan, const std::string& id) {
        return delivery(plan, id).times.value().start;
    }

    [[nodiscard]] static std::vector<std::string> changes(const Plan& plan, const std::string& kind) {
        std::vector<std::string> messages;
        for (const Repair::Change& change : plan.repair.value().changes) {
            if (change.kind == kind) messages.push_back(change.message);
        }
        return messages;
    }

    [[nodiscard]] const Problem& problem() const { return problem_; }

private:
    Problem problem_;
    Plan plan_;
};

constexpr const char* near_and_far =
    R"({"id": "a", "to": 10, "load": 1, "delivery_window": "08:10-08:10", "delivery_service": 5},
    {"id": "b", "to": 30, "load": 1, "delivery_window": "08:00-08:40"})";

TEST_F(Dispatch, ALunchThatTheScheduleHasEndedIsNotOwedAgain) {
    plan_day(R"(, "breaks": [{"window": "11:30-13:00", "duration": 30}])",
             R"({"id": "a", "to": 10, "load": 1, "delivery_window": "11:20-11:20", "delivery_service": 10},
                {"id": "b", "to": 20, "load": 1, "delivery_window": "12:10-12:15", "delivery_service": 50})");
    const Plan plan = after(R"({"time": "12:02", "progress": [{"truck": "van #1", "stops_done": 3}]})");
    EXPECT_EQ(time_of(plan, "b"), 12 * 60 + 12);
    EXPECT_EQ(plan.cost, 30);
    EXPECT_EQ(std::ranges::count(plan.routes.at(0).stops, Action::rest, &Stop::action), 0);
    const Plan hungry =
        after(R"({"time": "12:02", "progress": [{"truck": "van", "done": ["a"], "breaks_done": 0}]})");
    EXPECT_EQ(std::ranges::count(hungry.routes.at(0).stops, Action::rest, &Stop::action), 1);
    expect_error(R"({"progress": [{"truck": "van", "breaks_done": 2}]})", "van #1 has 1 break to take");
}

TEST_F(Dispatch, GoodsOnBoardAreDeliveredLateAndTheOldRouteKeepsItsWages) {
    plan_day(R"(, "cost_per_time": 1)", near_and_far);
    const Plan plan = after(R"({"time": "08:21", "progress": [{"truck": "van", "stops_done": 3}]})");
    EXPECT_THAT(plan.unserved, IsEmpty());
    EXPECT_NEAR(delivery(plan, "b").late.value_or(0), 1, 1e-6);
    EXPECT_THAT(changes(plan, "late"), ElementsAre("b is delivered 0:01 late"));
    EXPECT_NEAR(plan.cost, 2 * 50, 1e-6);
    EXPECT_NEAR(plan.repair.value().cost_before, 2 * 50, 1e-6);
}

TEST_F(Dispatch, NeitherOpeningHoursNorTheShiftNorALimitKeepGoodsOnBoard) {
    plan_day(R"(, "max_distance": 60)", near_and_far, R"(, "window": "08:00-09:00")");
    const Plan plan =
        after(R"({"time": "16:50", "progress": [{"truck": "van", "stops_done": 3, "at": -10}]})");
    EXPECT_NEAR(time_of(plan, "b"), 17 * 60 + 30, 1e-6);
    EXPECT_NEAR(plan.routes.at(0).overtime.value_or(0), 60, 1e-6);
    EXPECT_THAT(changes(plan, "note"), ElementsAre(HasSubstr("max_distance")));
}

TEST_F(Dispatch, NewWorkNeverMakesGoodsOnBoardLateOrLeavesThem) {
    plan_day("", near_and_far);
    const Plan plan =
        after(R"({"time": "08:15", "progress": [{"truck": "van", "stops_done": 3}], "new_shipments": [
        {"id": "x", "to": -10, "load": 1, "delivery_window": "08:00-08:40", "priority": 100},
        {"id": "y", "to": -10, "load": 1, "delivery_window": "08:00-08:40", "priority": 100}]})");
    EXPECT_EQ(delivery(plan, "b").late, std::nullopt);
    EXPECT_EQ(plan.unserved.size(), 2);
}

TEST_F(Dispatch, ADriverWhoWaitsIsPaid) {
    plan_day(R"(, "cost_per_time": 1)", R"({"id": "a", "to": 10, "load": 1, "delivery_window": "08:10-08:10"},
        {"id": "b", "to": 30, "load": 1, "delivery_window": "10:00-10:00"})");
    // 50 to drive, from 08:10 until 10:30.
    EXPECT_NEAR(after(R"({"time": "08:10", "progress": [{"truck": "van", "stops_done": 3}]})").cost, 50 + 140,
                1e-6);
}

TEST_F(Dispatch, DelaysPositionsAndRepairsMoveTheTimes) {
    plan_day(
        "",
        R"({"id": "a", "to": 10, "load": 1, "delivery_window": "08:10-08:10", "delivery_service": 5}, {"id": "b", "to": 30, "load": 1})");
    const Plan delayed =
        after(R"({"time": "08:25", "keep": "routes", "delays": [{"truck": "van", "time": "0:15"}]})");
    EXPECT_NEAR(time_of(delayed, "b"), 8 * 60 + 50, 1e-3);
    EXPECT_THAT(delayed.repair.value().new_times,
                ElementsAre(testing::FieldsAre("b", "delivery", "30", 8 * 60 + 35, time_of(delayed, "b"))));
    EXPECT_EQ(
        time_of(after(R"({"time": "08:25", "progress": [{"truck": "van", "at": {"x": 21, "y": 12}}]})"), "b"),
        8 * 60 + 40);
    EXPECT_EQ(
        time_of(after(R"({"time": "08:12", "broken_trucks": [{"truck": "van", "until": "09:00"}]})"), "b"),
        9 * 60 + 20);
    // The driver has passed the first customer over.
    const Plan skipped = after(R"({"time": "08:30", "progress": [{"truck": "van", "done": ["b"]}]})");
    EXPECT_NEAR(delivery(skipped, "a").late.value_or(0), 40, 1e-6);
}

TEST_F(Dispatch, AHiredTruckFetchesWhatARepairWouldMakeLate) {
    plan_day("", R"({"id": "a", "to": 10, "load": 1, "delivery_window": "08:10-08:10", "delivery_service": 5},
        {"id": "b", "to": 30, "load": 1, "delivery_window": "08:00-09:00"}, {"id": "c", "to": 30, "load": 1})");
    const Plan plan = after(R"({"time": "08:12", "broken_trucks": [{"truck": "van", "until": "12:00"}],
        "new_trucks": [{"id": "hired", "capacity": 9, "rent": 100}]})");
    EXPECT_THAT(changes(plan, "moved"), ElementsAre("b moves from van #1 to hired #1"));
    EXPECT_EQ(time_of(plan, "b"), 8 * 60 + 42);
    EXPECT_EQ(time_of(plan, "c"), 12 * 60 + 20);
}

TEST_F(Dispatch, AChangedOrderKeepsItsOtherKeys) {
    plan_day("", near_and_far);
    const Plan plan = after(R"({"time": "08:12", "changed_shipments": [{"id": "b", "to": 20}]})");
    EXPECT_EQ(delivery(plan, "b").hub, "20");
    EXPECT_EQ(plan.cost, 30);
    EXPECT_EQ(
        time_of(
            after(
                R"({"time": "08:12", "changed_shipments": [{"id": "b", "delivery_window": "14:00-15:00"}]})"),
            "b"),
        14 * 60);
    expect_error(R"({"time": "08:12", "changed_shipments": [{"id": "b", "from": 20}]})",
                 "changed_shipments[0]: shipment \"b\" has been picked up already");
    expect_error(R"({"time": "08:12", "changed_shipments": [{"id": "a", "to": 20}]})",
                 "has been delivered already");
    expect_error(R"({"changed_shipments": [{"id": "b", "to": 99}]})", "changed_shipments[0].to");
}

/// Each of two vans has one order, and the cheapest plan for what is left would give both to one.
constexpr const char* two_ways = R"({"id": "a", "to": 30, "load": 9, "delivery_window": "09:00-09:10"},
    {"id": "b", "to": -10, "load": 9, "delivery_window": "09:00-09:10"})";
constexpr const char* more_time = R"("changed_shipments": [{"id": "b", "delivery_window": "08:00-17:00"}])";

TEST_F(Dispatch, KeepingFreezingAndPricingTimesEachHoldAnOrderOnItsTruck) {
    plan_day(R"(, "count": 2, "rent": 50)", two_ways);
    const auto with = [&](const std::string& key) { return after("{" + key + more_time + "}"); };
    EXPECT_EQ(with("").cost, 50 + 80);
    EXPECT_EQ(with(R"("keep": "routes", )").cost, 100 + 80);
    EXPECT_EQ(with(R"("frozen_trucks": [{"truck": "van", "unit": 1}], )").cost, 100 + 80);
    // Serving "b" first brings it 50 minutes forward.
    const Plan cheap = with(R"("cost_per_changed_time": 0.01, )");
    EXPECT_EQ(cheap.cost, 50 + 80);
    EXPECT_GT(cheap.repair.value().time_penalties, 0);
    const Plan dear = with(R"("cost_per_changed_time": 10, )");
    EXPECT_EQ(dear.cost, 100 + 80);
    EXPECT_THAT(dear.repair.value().new_times, IsEmpty());
}

TEST_F(Dispatch, PenaltiesAreShownApartFromMoney) {
    plan_day(R"(, "count": 2, "rent": 50)", two_ways);
    const Rerouting result =
        reroute(problem(), solve(problem()),
                parse_events(std::string(R"({"change_penalty": 7, )") + more_time + "}", problem()));
    EXPECT_EQ(result.plan.cost, 137);
    EXPECT_THAT(plan_summary(result.problem, result.plan),
                testing::AllOf(HasSubstr("180.00 before the events, 130.00 now"), HasSubstr("Cost 130.00 ="),
                               HasSubstr("no money to pay: 7.00 for changes of truck")));
}

TEST_F(Dispatch, ProgressThatCannotBeTrueIsRefusedAndATruckLeftOutGetsAHint) {
    plan_day(R"(, "count": 2)", two_ways);
    expect_error(R"({"time": "07:00", "progress": [{"truck": "van", "stops_done": 2}]})",
                 "its shift starts at 08:00");
    expect_error(R"({"progress": [{"truck": "van", "done": ["z"]}]})", "does not have van #1 deliver \"z\"");
    expect_error(R"({"follow_schedule": true})", "needs a \"time\"");
    expect_error(R"({"keep": "all"})", "expected \"routes\"");
    expect_error(R"({"new_trucks": [{"id": "van", "capacity": 1}]})", "there is a truck \"van\" already");
    const std::string progress = R"("time": "09:05", "progress": [{"truck": "van", "stops_done": 2}])";
    EXPECT_THAT(changes(after("{" + progress + "}"), "note"), ElementsAre(HasSubstr("follow_schedule")));
    EXPECT_THAT(after("{" + progress + R"(, "follow_schedule": true})").repair.value().delivered,
                ElementsAre("a", "b"));
}

TEST_F(Dispatch, ATableOfEventsSaysWhatItsJsonDoes) {
    plan_day(R"(, "count": 2)", two_ways);
    const Scratch folder;
    const auto table = [&](const std::string& rows) {
        return Reader().events(
            folder.write("events.csv", "event,time,keep,truck,id,to,load,delivery_window,rent\n" + rows),
            problem());
    };
    const Plan plan =
        after(table("now,07:30,routes,,,,,,\ndelay,0:05,,van "
                    "#1,,,,,\ncancel,,,,b,,,,\nhire,,,,spare,,20,,3\norder,,,,c,20,15,10:00-11:00,\n"));
    const Plan same = after(
        R"({"time": "07:30", "keep": "routes", "delays": [{"truck": "van", "time": 5}], "cancelled": ["b"],
        "new_trucks": [{"id": "spare", "capacity": 20, "rent": 3}], "new_shipments": [{"id": "c", "to": 20, "load": 15, "delivery_window": "10:00-11:00"}]})");
    EXPECT_EQ(plan.cost, 60 + 43);
    EXPECT_EQ(changes(plan, "delayed"), changes(same, "delayed"));
    EXPECT_EQ(time_of(plan, "c"), time_of(same, "c"));
    EXPECT_THAT(input_error([&] { static_cast<void>(table("flat tyre,,,van,,,,,\n")); }),
                HasSubstr("events.csv:2: event: expected one of now,"));
    EXPECT_THAT(input_error([&] { static_cast<void>(table("cancel,,,van,b,,,,\n")); }),
                HasSubstr("events.csv:2"));
}

TEST_F(Dispatch, AJobsLoadStaysWithTheTruckThatSetOutWithIt) {
    plan_day(
        R"(, "count": 2, "rent": 5)",
        R"({"id": "a", "job": true, "to": 10, "load": 0, "collected": 4, "delivery_window": "08:10-08:10", "delivery_service": 5},
        {"id": "b", "job": true, "to": 30, "load": 5})");
    const auto cost_with = [&](const std::string& goods) {
        return after(R"({"time": "08:12", "new_shipments": [{"id": "c", "job": true, "to": 20, )" + goods +
                     "}]}")
            .cost;
    };
    EXPECT_EQ(cost_with(R"("load": 0, "collected": 5)"), 50);
    EXPECT_EQ(cost_with(R"("load": 0, "collected": 6)"), 50 + 45);
    EXPECT_EQ(cost_with(R"("load": 1)"), 50 + 45);
}

}  // namespace
}  // namespace haulplan::test
