#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/command.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

/// Van 1 takes "a" from 2 to 6 and then "b" from 7 to 9. Van 2 takes "c" from 20 to 30.
class Morning : public testing::Test {
protected:
    [[nodiscard]] Rerouting after(const std::string& events) const {
        return reroute(problem_, plan_, parse_events(events, problem_));
    }

    void expect_refusal(const std::string& events, const std::string& message) const {
        EXPECT_THAT(input_error([&] { static_cast<void>(after(events)); }), testing::HasSubstr(message));
    }

    Problem& problem() { return problem_; }

private:
    Problem problem_ = on_a_line({{"van", {1}, 3, 5}},
                                 {{"a", "2", "6", {1}}, {"b", "7", "9", {1}}, {"c", "20", "30", {1}}}, "0");
    Plan plan_ = parse_plan(R"({"routes": [
        {"truck": "van", "stops": [{"action": "pickup", "shipment": "a"}, {"action": "delivery", "shipment": "a"},
                                   {"action": "pickup", "shipment": "b"}, {"action": "delivery", "shipment": "b"}]},
        {"truck": "van", "stops": [{"action": "pickup", "shipment": "c"}, {"action": "delivery", "shipment": "c"}]}]})");
};

TEST_F(Morning, ATruckWithNoWorkLeftStillDrivesHome) {
    const Rerouting result =
        after(R"({"progress": [{"truck": "van", "stops_done": 4}], "cancelled": ["c"]})");
    EXPECT_EQ(result.plan.cost, 9);
    EXPECT_EQ(result.plan.status, Status::optimal);
    EXPECT_THAT(result.plan.repair.value().delivered, testing::ElementsAre("a", "b"));
    EXPECT_THAT(check(result.problem, {}).faults, testing::Contains(testing::HasSubstr("is under way")));
}

TEST_F(Morning, AChangePenaltyIsPaidOnlyWhereMovingSavesMore) {
    // Van 1 can take "c" as well, which saves van 2's rent and 18 of driving.
    EXPECT_EQ(after(R"({"time": 3, "change_penalty": 22})").plan.cost, 58 + 22);
    const Rerouting kept = after(R"({"time": 3, "change_penalty": 24})");
    EXPECT_EQ(kept.plan.cost, 16 + 65);
    EXPECT_THAT(kept.plan.repair.value().changes, testing::IsEmpty());
}

TEST_F(Morning, ABrokenTrucksGoodsWaitAtItsLastHub) {
    const Rerouting result = after(R"({"time": 21, "broken_trucks": [{"truck": "van", "unit": 2}]})");
    ASSERT_EQ(result.plan.routes.size(), 1);
    EXPECT_EQ(result.plan.routes[0].stops[1].hub, "20");
    // Van 1 is home again by then, and its rent is paid.
    EXPECT_EQ(result.plan.cost, 60);
    EXPECT_THAT(plan_summary(result.problem, result.plan),
                testing::HasSubstr("c moves from van #2 to van #1"));
    EXPECT_THAT(input_error([&] {
                    static_cast<void>(reroute(result.problem, result.plan, {.broken_trucks = {{"van", 2}}}));
                }),
                testing::HasSubstr("van #2 is out of service already"));
    EXPECT_THAT(input_error([&] { static_cast<void>(reroute(result.problem, result.plan, {.time = 20})); }),
                testing::HasSubstr("time: 20 is before the last reroute, at 21"));
}

TEST_F(Morning, ALinkIsClosedInOneDirectionAndCanBeReopened) {
    problem().depot.reset();
    EXPECT_THAT(after(R"({"closed_links": [{"from": 26, "to": 25}]})").plan.unserved, testing::IsEmpty());
    const Rerouting cut = after(R"({"closed_links": [{"from": 25, "to": 26}]})");
    EXPECT_THAT(cut.plan.unserved, testing::ElementsAre(testing::FieldsAre("c", "unreachable", testing::_)));
    const Problem saved = parse_problem(problem_file(cut.problem));
    EXPECT_EQ(check(saved, cut.plan).faults.size(), 0);
    EXPECT_EQ(reroute(saved, cut.plan, {.reopened_links = {{"25", "26"}}}).plan.cost, 5 + 7 + 5 + 10);
}

TEST_F(Morning, ATruckOnTheRoadDoesNotLoseWhatItHasDriven) {
    problem().shipments[2].delivery_windows = {{0, 31}};
    EXPECT_THAT(after(R"({"time": 28})").plan.unserved, testing::IsEmpty());
    // Told that it is still at 20, it is late.
    const Plan late =
        after(R"({"time": 28, "progress": [{"truck": "van", "unit": 2, "stops_done": 1}]})").plan;
    EXPECT_THAT(late.repair.value().changes,
                testing::Contains(testing::Field(&Repair::Change::message, "c is delivered 7 late")));
}

TEST_F(Morning, GoodsOnBoardCanBeSentElsewhere) {
    EXPECT_EQ(after(R"({"time": 3, "cancelled": ["a", "b", "c"],
                        "new_shipments": [{"id": "a", "on_board": "van", "to": 3, "load": 1}]})")
                  .plan.cost,
              1 + 3);
}

TEST_F(Morning, ContradictionsAreRefusedWithTheirPlace) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {R"({"time": 7, "cancelled": ["a"]})",
         R"(events: cancelled[0]: shipment "a" has been delivered already)"},
        {R"({"time": 3, "cancelled": ["b", "a"]})", R"(cancelled[1]: shipment "a" is on board of van #1)"},
        {R"({"cancelled": ["z"]})", "is not in the problem"},
        {R"({"progress": [{"truck": "van", "stops_done": 5}]})",
         "stops_done is 5, but the plan gives van #1 4 stops"},
        {R"({"progress": [{"truck": "van", "stops_done": 1}, {"truck": "van", "stops_done": 2}]})",
         "listed twice"},
        {R"({"broken_trucks": [{"truck": "van", "unit": 4}]})", R"(truck "van" has no unit 4)"},
        {R"({"broken_trucks": [{"truck": "vna"}]})", R"(broken_trucks[0]: unknown truck "vna")"},
        {R"({"closed_links": [{"from": 1, "to": 3}]})", R"(closed_links[0]: no link leads from "1" to "3")"},
        {R"({"closed_links": [{"way": 3}]})", "only an OpenStreetMap has ways"},
        {R"({"closed_links": [{"from": 1, "to": 2}], "changed_links": [{"from": 1, "to": 2, "distance": 4}]})",
         "changed_links[0]: it contradicts closed_links[0]"},
        {R"({"changed_links": [{"from": 1, "to": 2}]})", R"(give a "distance")"},
        {R"({"time": 7, "new_shipments": [{"id": "a", "from": 1, "to": 2, "load": 1}]})",
         R"(there is a shipment "a" already)"},
        {R"({"new_shipments": [{"id": "n", "from": 1, "to": 99, "load": 1}]})",
         R"(new_shipments[0].to: hub "99")"},
        {R"({"time": "08:00"})", "needs the unit"},
        {R"({"canceled": []})", R"(did you mean "cancelled"?)"}};
    for (const auto& [events, message] : cases) expect_refusal(events, message);
}

TEST(Events, NamedHubsGetABoundWhileATruckDrivesHome) {
    Problem problem = on_a_line({{"van", {1}, 2, 5}}, {}, "yard");
    problem.hubs = {{.id = "yard", .node = "0"}};
    for (int index = 0; index < 14; ++index) {
        problem.hubs.push_back({.id = fmt::format("shop {}", index), .node = std::to_string(2 * index + 2)});
        problem.shipments.push_back(
            {std::to_string(index), std::to_string(2 * index + 1), problem.hubs.back().id, {1}});
    }
    const Plan plan = solve(problem, {.iterations = 3000});
    EXPECT_EQ(plan.cost, 5 + 2 * 28);
    problem.trucks.push_back({.id = "late", .capacity = {0}, .start = "9", .under_way = true});
    const Plan later = solve(problem, {.iterations = 3000});
    EXPECT_EQ(later.cost, plan.cost + 9);
    EXPECT_GT(later.lower_bound, 14);
}

TEST(Events, DatesSurviveTheRemainingProblem) {
    const Problem problem = parse_problem(R"({"time_unit": "minutes", "depot": "a",
        "hubs": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 30, "y": 0}], "trucks": [{"id": "van", "capacity": 1}],
        "shipments": [{"id": "s", "from": "a", "to": "b", "load": 1,
                       "pickup_window": "2026-03-02T08:00+01:00/2026-03-02T09:00+01:00"}]})");
    const Rerouting first =
        reroute(problem, solve(problem), parse_events(R"({"time": "2026-03-02T08:10+01:00"})", problem));
    const Problem saved = parse_problem(problem_file(first.problem));
    const Rerouting second =
        reroute(saved, first.plan, parse_events(R"({"time": "2026-03-02T07:20Z"})", saved));
    EXPECT_THAT(plan_summary(second.problem, second.plan), testing::HasSubstr("2026-03-02T08:50+01:00"));
    EXPECT_THAT(input_error([&] { static_cast<void>(parse_events(R"({"time": "09:00"})", saved)); }),
                testing::HasSubstr("give all times a date"));
}

TEST_F(Command, ReroutesTwiceThroughFilesInAnotherFolder) {
    folder().write("more.json", R"({"cancelled": ["tins"]})");
    const Ending ending =
        run("mkdir out && haulplan solve day.json --iterations 3000 -q -o plan.json && "
            "haulplan reroute day.json plan.json events.json --iterations 3000 -o out/new.json "
            "--write-problem out/rest.json && "
            "cd out && haulplan check rest.json new.json && haulplan reroute rest.json new.json ../more.json "
            "--iterations 3000 -q");
    EXPECT_THAT(ending,
                testing::FieldsAre(
                    0, testing::AllOf(testing::StartsWith("valid"), testing::HasSubstr("tins is cancelled")),
                    testing::HasSubstr("is closed")));
    expect_refusal("haulplan reroute line.json plan.json more.json", "is a plan for another problem");
    expect_refusal("haulplan reroute day.json plan.json more.json -o a.json --write-problem a.json",
                   "two outputs");
}

}  // namespace
}  // namespace haulplan::test
