#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"

namespace haulplan::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

/// Places 0 to 3 on a line, 100 seconds and one kilometre apart. The only order that works is pickup, job,
/// delivery.
json vroom_day() {
    return json::parse(R"({
      "matrices": {"car": {"durations": [[0, 100, 200, 300], [100, 0, 100, 200], [200, 100, 0, 100], [300, 200, 100, 0]],
        "distances": [[0, 1000, 2000, 3000], [1000, 0, 1000, 2000], [2000, 1000, 0, 1000], [3000, 2000, 1000, 0]]}},
      "vehicles": [{"id": 7, "description": "<van>", "start_index": 0, "capacity": [9], "skills": [1], "time_window": [0, 900],
        "costs": {"fixed": 50, "per_hour": 7200, "per_km": 10, "per_task_hour": 3600},
        "breaks": [{"id": 4, "time_windows": [[180, 180]], "service": 60}]}],
      "shipments": [{"amount": [2], "priority": 3, "pickup": {"id": 1, "location_index": 1, "setup": 10, "service": 20, "time_windows": [[100, 100]]},
        "delivery": {"id": 2, "location_index": 3, "location": [2.5, 48], "setup": 99, "service": 5, "time_windows": [[500, 600]]}}],
      "jobs": [{"id": 1, "location_index": 3, "delivery": [3], "pickup": [4], "skills": [1], "setup": 15, "time_windows": [[0, 400]]},
        {"id": 9, "description": "needs a crane", "location_index": 2, "skills": [2]}]})");
}

json vroom_answer(const json& input) {
    const Problem problem = parse_problem(input.dump());
    return json::parse(vroom_json(problem, solve(problem)));
}

std::string vroom_error(const std::string& pointer, const json& value) {
    json input = vroom_day();
    input[json::json_pointer(pointer)] = value;
    return input_error([&] { static_cast<void>(parse_problem(input.dump(), "v.json")); });
}

TEST(Vroom, TheOutputHasItsShapeAndFigures) {
    json answer = vroom_answer(vroom_day());
    EXPECT_TRUE(answer["summary"].contains("computing_times"));
    answer["summary"].erase("computing_times");
    // The cost is 50 + 2 * 300 s of driving + 10 * 3 km + 50 s of tasks.
    json totals = json::parse(
        R"({"cost": 730, "delivery": [5], "amount": [5], "pickup": [6], "setup": 25, "service": 85, "duration": 300,
        "waiting_time": 95, "priority": 6, "distance": 3000, "violations": []})");
    json route = totals;
    route.update(json::parse(R"({"vehicle": 7, "description": "<van>", "steps": [
      {"type": "start", "location_index": 0, "setup": 0, "service": 0, "waiting_time": 0, "load": [3], "arrival": 0, "duration": 0, "distance": 0},
      {"type": "pickup", "id": 1, "location_index": 1, "setup": 10, "service": 20, "waiting_time": 0, "load": [5], "arrival": 100, "duration": 100, "distance": 1000},
      {"type": "break", "id": 4, "setup": 0, "service": 60, "waiting_time": 0, "load": [5], "arrival": 180, "duration": 150, "distance": 1500},
      {"type": "job", "id": 1, "location_index": 3, "setup": 15, "service": 0, "waiting_time": 0, "load": [6], "arrival": 390, "duration": 300, "distance": 3000},
      {"type": "delivery", "id": 2, "location_index": 3, "location": [2.5, 48], "setup": 0, "service": 5, "waiting_time": 95, "load": [4], "arrival": 405, "duration": 300, "distance": 3000},
      {"type": "end", "location_index": 3, "location": [2.5, 48], "setup": 0, "service": 0, "waiting_time": 0, "load": [4], "arrival": 505, "duration": 300, "distance": 3000}]})"));
    for (json& step : route["steps"]) {
        step["violations"] = json::array();
        if (step.contains("id") && step["type"] != "break") step["job"] = json(step["id"]);
    }
    totals.update({{"routes", 1}, {"unassigned", 1}});
    EXPECT_EQ(answer["code"], 0);
    EXPECT_EQ(answer["summary"], totals);
    EXPECT_EQ(answer["routes"], json::array({route}));
    EXPECT_EQ(
        answer["unassigned"],
        json::parse(R"([{"type": "job", "id": 9, "description": "needs a crane", "location_index": 2}])"));
}

TEST(Vroom, OnePriorityOutweighsManyJobs) {
    const json answer = vroom_answer(json::parse(
        R"({"matrix": [[0, 5], [5, 0]], "vehicles": [{"id": 1, "start_index": 0, "capacity": [2]}],
        "jobs": [{"id": 1, "location_index": 0, "amount": [1]}, {"id": 2, "location_index": 0, "amount": [1]},
                 {"id": 3, "location_index": 1, "amount": [2], "priority": 1}]})"));
    EXPECT_EQ(answer["summary"]["unassigned"], 2);
    EXPECT_EQ(answer["summary"]["cost"], 5);
    EXPECT_FALSE(answer["summary"].contains("distance"));
}

TEST(Vroom, EachVehicleHasItsOwnProfileSpeedAndCosts) {
    json input = json::parse(
        R"({"matrices": {"car": {"durations": [[0, 90], [90, 0]]}, "bike": {"durations": [[0, 200], [200, 0]], "costs": [[0, 7], [8, 0]]}},
        "vehicles": [{"id": 1, "start_index": 0, "end_index": 0, "speed_factor": 2}, {"id": 2, "profile": "bike", "start_index": 0, "end_index": 0}],
        "jobs": [{"id": 1, "location_index": 1}]})");
    EXPECT_EQ(vroom_answer(input)["summary"]["cost"], 15);
    EXPECT_FALSE(vroom_answer(input)["routes"][0]["steps"][0].contains("load"));
    input["vehicles"][1]["max_travel_time"] = 399;
    EXPECT_EQ(vroom_answer(input)["summary"]["cost"], 90);
    input["vehicles"][0]["max_tasks"] = 0;
    EXPECT_EQ(vroom_answer(input)["summary"]["unassigned"], 1);
}

TEST(Vroom, CoordinatesGiveStraightLinesWithAWarning) {
    const json input = json::parse(
        R"({"vehicles": [{"id": 1, "start": [10, 50]}], "jobs": [{"id": 1, "location": [10, 51]}]})");
    EXPECT_THAT(parse_problem(input.dump()).warnings,
                testing::ElementsAre(HasSubstr("straight lines at 50 km/h")));
    // A degree of latitude is 111,195 m.
    EXPECT_EQ(vroom_answer(input)["summary"]["distance"], 111195);
    EXPECT_EQ(vroom_answer(input)["summary"]["duration"], 8006);
}

TEST(Vroom, TimesGoByTheVehiclesType) {
    json input = vroom_day();
    input["jobs"][0]["setup_per_type"] = {{"crane", 2}, {"van", 7}};
    input["shipments"][0]["delivery"]["service_per_type"] = {{"van", 25}};
    EXPECT_EQ(vroom_answer(input)["summary"]["cost"], 730);
    input["vehicles"][0]["type"] = "van";
    const json summary = vroom_answer(input)["summary"];
    EXPECT_EQ(summary["setup"], 10 + 7);
    EXPECT_EQ(summary["service"], 20 + 60 + 25);
    EXPECT_EQ(summary["cost"], 730 - 8 + 20);
}

TEST(Vroom, ABreakWaitsUntilTheTruckIsLightEnough) {
    json input = json::parse(
        R"({"matrix": [[0, 10], [10, 0]], "jobs": [{"id": 1, "location_index": 1, "delivery": [2]}],
        "vehicles": [{"id": 1, "start_index": 0, "end_index": 0, "capacity": [2], "breaks": [{"id": 1, "service": 5}]}]})");
    const Plan early = solve(parse_problem(input.dump()));
    ASSERT_EQ(early.routes[0].stops[1].action, Action::rest);
    input["vehicles"][0]["breaks"][0]["max_load"] = {1};
    const Problem problem = parse_problem(input.dump());
    EXPECT_EQ(solve(problem).routes[0].stops[2].action, Action::rest);
    EXPECT_THAT(check(problem, early).faults,
                testing::ElementsAre(HasSubstr("a load of 2 during a break, over its max_load of 1")));
    EXPECT_THAT(input_error([&] { static_cast<void>(problem_file(problem)); }),
                HasSubstr("cannot hold a break's max_load"));
    input["vehicles"][0]["breaks"][0]["time_windows"] = {{0, 9}};
    EXPECT_EQ(solve(parse_problem(input.dump())).unserved.at(0).reason, reason::breaks);
}

TEST(Vroom, TiesGoToFewerVehiclesAndThenToLessDriving) {
    // Places lie on a line, and driving is free. The last vehicle alone is as cheap as the other two.
    json input =
        json::parse(R"({"matrix": [[0, 1, 2, 3], [1, 0, 1, 2], [2, 1, 0, 1], [3, 2, 1, 0]], "vehicles": [
        {"id": 1, "start_index": 1, "capacity": [1], "costs": {"fixed": 5, "per_hour": 0}},
        {"id": 2, "start_index": 3, "capacity": [2], "costs": {"fixed": 5, "per_hour": 0}},
        {"id": 3, "start_index": 0, "capacity": [3], "costs": {"fixed": 10, "per_hour": 0}}]})");
    for (const int place : {3, 1, 2})
        input["jobs"].push_back({{"id", place}, {"location_index", place}, {"delivery", {1}}});
    const Problem problem = parse_problem(input.dump());
    const Plan plan = solve(problem);
    EXPECT_EQ(plan.status, Status::optimal);
    EXPECT_EQ(plan.lower_bound, 10);
    const json summary = json::parse(vroom_json(problem, plan))["summary"];
    EXPECT_EQ(json::array({summary["cost"], summary["routes"], summary["duration"]}),
              json::array({10, 1, 3}));
}

TEST(Vroom, AForeignKeyGetsAWarningAndASlipAnError) {
    json input = vroom_day();
    input["vehicles"][0]["startDescription"] = "Yard";
    EXPECT_THAT(parse_problem(input.dump()).warnings,
                testing::ElementsAre(HasSubstr(R"(vehicles[0]: "startDescription" is no key)")));
    EXPECT_THAT(vroom_error("/vehicles/0/steps", json::parse(R"([{"type": "job", "id": 2}])")),
                HasSubstr("v.json: vehicles[0].steps[0].id: the problem has no job 2"));
    EXPECT_THAT(vroom_error("/jobs/1/time_window", {0, 1}), HasSubstr(R"(did you mean "time_windows"?)"));
    EXPECT_THAT(vroom_error("/matrices/car/distances", nullptr),
                HasSubstr(R"(costs.per_km: needs "distances")"));
}

TEST(Vroom, BadValuesAreNamed) {
    EXPECT_THAT(vroom_error("/jobs/1/id", 1), HasSubstr("jobs[1].id: duplicate id 1"));
    EXPECT_THAT(vroom_error("/jobs/1/location_index", 4), HasSubstr("jobs[1].location_index: is 4, but"));
    EXPECT_THAT(vroom_error("/jobs/0/delivery", {1, 2}),
                HasSubstr("jobs[0].delivery: has 2 numbers, but earlier amounts have 1"));
    EXPECT_THAT(vroom_error("/jobs/0/priority", 101),
                HasSubstr("jobs[0]: priority: must be a whole number from 0 to 100"));
    EXPECT_THAT(vroom_error("/jobs/0/time_windows/0", {5, 4}),
                HasSubstr("time_windows[0]: ends before it starts"));
    EXPECT_THAT(vroom_error("/vehicles/0/profile", "hgv"), HasSubstr(R"(no matrices for its profile "hgv")"));
    EXPECT_THAT(vroom_error("/matrices/car/durations/1", {1, 0}), HasSubstr("durations[1]: has 2 values"));
    EXPECT_THAT(vroom_error("/matrices/car/durations/1/2", -1),
                HasSubstr("durations[1][2]: must not be negative"));
}

}  // namespace
}  // namespace haulplan::test
