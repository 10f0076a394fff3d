#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "haulplan/haulplan.hpp"
#include "support/days.hpp"
#include "support/working_rules.hpp"

namespace haulplan::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

SolveOptions few_steps() {
    return {.method = Method::search, .iterations = 100, .threads = 1};
}

Rerouting rerouted(const std::string& keys, const std::string& events) {
    const Problem problem =
        parse_problem(R"({"time_unit": "minutes", "depot": 0, "hubs": [{"id": 0, "x": 0, "y": 0},
        {"id": 10, "x": 10, "y": 0}, {"id": 30, "x": 30, "y": 0}, {"id": 200, "x": 200, "y": 0}], )" +
                      keys + "}");
    const Plan plan = solve(problem, {.iterations = 500, .threads = 1});
    return reroute(problem, plan, parse_events(events, problem), {.iterations = 500, .threads = 1});
}

TEST(WorkingReroute, WithNothingButTheTimeEveryOldRouteCanStillBeDriven) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        SCOPED_TRACE(seed);
        Problem problem = random_day(seed, {.shipments = 16});
        std::erase_if(problem.shipments, [](const Shipment& shipment) { return shipment.from.empty(); });
        add_working_rules(problem, seed, 0.25, 15);
        Plan plan = solve(problem, few_steps());
        for (const double time : {static_cast<double>(40 + 8 * seed), 850.0}) {
            Rerouting next = reroute(problem, plan, {.time = time}, few_steps());
            EXPECT_TRUE(next.plan.repair.value().cost_unchanged.has_value()) << "at " << time;
            problem = parse_problem(problem_file(next.problem));
            plan = std::move(next.plan);
            EXPECT_THAT(check(problem, plan).faults, IsEmpty());
        }
    }
}

TEST(WorkingReroute, ADriverKeepsTheHoursAlreadyDriven) {
    const Rerouting next = rerouted(R"("trucks": [{"id": "t", "capacity": 1, "driving_hours": "eu"}],
        "shipments": [{"id": "a", "to": 200, "load": 1, "delivery_service": 10}])",
                                    R"({"time": 205})");
    const std::vector<Stop>& stops = next.plan.routes.at(0).stops;
    ASSERT_EQ(stops.size(), 3);
    // 70 minutes are left of the 270.
    EXPECT_NEAR(stops[1].times->start, 210 + 70, 1e-6);
    EXPECT_NEAR(stops[2].times->start, 210 + 200 + 45, 1e-6);
}

TEST(WorkingReroute, TripsThatAreMadeCountAgainstTheLimit) {
    const Rerouting next = rerouted(
        R"("trucks": [{"id": "t", "capacity": 1, "max_trips": 2, "reload_time": 5, "cost_per_time": 1}],
        "shipments": [{"id": "a", "to": 10, "load": 1, "delivery_service": 4}])",
        R"({"time": 12, "new_shipments": [{"id": "b", "to": 10, "load": 1}, {"id": "c", "to": 30, "load": 1}]})");
    EXPECT_EQ(next.plan.unserved.size(), 1);
    EXPECT_DOUBLE_EQ(next.plan.cost, 30 + 30 + 5);
}

TEST(WorkingReroute, TheMateOfADeliveredOrderStaysOnItsTruck) {
    const Rerouting next = rerouted(
        R"("trucks": [{"id": "t", "capacity": 1, "count": 2, "cost_per_time": 1}], "shipments": [
        {"id": "a", "to": 30, "load": 1, "same_truck": "x", "delivery_window": [30, 30], "delivery_service": 2}])",
        R"({"time": 31, "new_shipments": [{"id": "b", "to": 10, "load": 1, "same_truck": "x", "pickup_window": [500, 600]}]})");
    ASSERT_EQ(next.plan.routes.size(), 1);
    EXPECT_THAT(next.plan.unserved, IsEmpty());
    EXPECT_EQ(next.problem.shipments.at(0).pinned_to, "t#1");
}

TEST(WorkingReroute, GoodsThatLieBehindOthersComeOffAfterThem) {
    const Rerouting next =
        rerouted(R"("trucks": [{"id": "t", "capacity": 2, "loading_order": "lifo"}], "shipments": [
        {"id": "a", "to": 30, "load": 1, "pickup_window": [0, 0]}, {"id": "b", "from": 10, "to": 200, "load": 1, "pickup_window": [10, 10]}])",
                 R"({"time": 10})");
    EXPECT_THAT(next.problem.shipments.at(0).after, ElementsAre("b"));
}

TEST(WorkingReroute, AMarginIsUsedUpBeforeAnOrderIsDropped) {
    const Rerouting next = rerouted(R"("margin": 20, "trucks": [{"id": "t", "capacity": 1}], "shipments": [
        {"id": "a", "to": 30, "load": 1, "delivery_window": [0, 50]}])",
                                    R"({"time": 15, "progress": [{"truck": "t", "stops_done": 1}]})");
    EXPECT_THAT(next.plan.unserved, IsEmpty());
    EXPECT_DOUBLE_EQ(next.problem.margin, 5);
}

TEST(WorkingReroute, ALeaseIsPaidOnceAndLaterDaysStartAtTheDepot) {
    const Rerouting next = rerouted(
        R"("trucks": [{"id": "t", "capacity": 1, "shift": "08:00-16:00", "days": "2026-03-02 to 2026-03-04",
        "rent": 7, "lease": 100}], "shipments": [{"id": "mon", "to": 10, "load": 1, "delivery_window": "2026-03-02"},
        {"id": "tue", "to": 30, "load": 1, "delivery_window": "2026-03-03 09:00-09:00", "delivery_service": 10},
        {"id": "wed", "to": 10, "load": 1, "delivery_window": "2026-03-04"}])",
        R"({"time": "2026-03-03T09:05"})");
    EXPECT_THAT(next.plan.repair.value().delivered, ElementsAre("mon", "tue"));
    EXPECT_DOUBLE_EQ(next.plan.cost, 30 + 7 + 20);
    EXPECT_EQ(next.plan.routes.at(1).day, "2026-03-04");
}

}  // namespace
}  // namespace haulplan::test
