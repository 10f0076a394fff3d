// Plans that were saved before their map changed.

#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"

namespace haulplan::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// A yard, a shop and a farm in a row. Each road is 5 km long and takes `minutes`.
Problem day_on_a_map(double minutes, bool farm_is_cut_off = false) {
    auto network = std::make_shared<Network>();
    for (const char* id : {"yard", "shop", "farm"})
        network->set_position(network->add_node(id),
                              {0.04 * static_cast<double>(network->nodes().size()), 0, true});
    for (const std::size_t road : {0U, 1U}) {
        const bool closed = road == 1 && farm_is_cut_off;
        network->connect({road, road + 1, 5, minutes, closed});
        network->connect({road + 1, road, 5, minutes, closed});
    }
    network->make_map({});
    return {.network = network,
            .depot = "yard",
            .trucks = {{.id = "van", .capacity = {9}, .count = 2, .rent = 50, .shift = {0, 200}}},
            .shipments =
                {{.id = "bread",
                  .from = "yard",
                  .to = "shop",
                  .load = {1},
                  .delivery_windows = {{0, 15}},
                  .delivery_service = 5},
                 {.id = "feed", .from = "yard", .to = "farm", .load = {1}, .delivery_windows = {{0, 30}}}},
            .clock = {.unit = 60}};
}

/// It serves the shop at 10 and the farm at 25, for 70.
Plan old_plan() {
    return parse_plan(plan_json(solve(day_on_a_map(10))));
}

TEST(Retiming, AReportKeepsTheStopsAndShowsTodaysTimes) {
    EXPECT_THAT(report(day_on_a_map(10), old_plan(), ReportFormat::csv).warnings, testing::IsEmpty());
    const Report slower = report(day_on_a_map(11.5), old_plan(), ReportFormat::csv);
    EXPECT_THAT(slower.warnings, testing::ElementsAre(HasSubstr("its stops are kept and retimed")));
    EXPECT_THAT(slower.text, HasSubstr(",11.5,"));
    EXPECT_THAT(slower.text, HasSubstr(",28,"));
}

TEST(Retiming, AReportShowsARouteThatIsLateNowAndSaysSo) {
    const Report late = report(day_on_a_map(14), old_plan(), ReportFormat::csv);
    EXPECT_THAT(late.warnings, Contains(HasSubstr("\"feed\", earliest arrival 33, window closes 30")));
    EXPECT_THAT(late.text, HasSubstr(",33"));
}

TEST(Retiming, WorkToWhichNoRoadLeadsIsListedAsUnserved) {
    const Report cut = report(day_on_a_map(10, true), old_plan(), ReportFormat::csv);
    EXPECT_THAT(cut.warnings, Contains(HasSubstr("shipment \"feed\" is taken off van #1")));
    EXPECT_THAT(cut.text, HasSubstr("no road leads"));
}

TEST(Retiming, AWarmStartAndARerouteMendWhatIsLateNow) {
    const Problem problem = day_on_a_map(14);
    const Plan warm = solve(problem, {.initial = old_plan()});
    EXPECT_THAT(warm.warnings, Contains(HasSubstr("retimed")));
    EXPECT_DOUBLE_EQ(warm.cost, 50 + 10 + 50 + 20);

    const Rerouting repair = reroute(problem, old_plan(), {});
    EXPECT_THAT(repair.problem.warnings, Contains(HasSubstr("retimed")));
    EXPECT_DOUBLE_EQ(repair.plan.cost, 130);
}

TEST(Retiming, AFaultThatNoRoadExplainsIsNamedInAWarning) {
    Problem problem = day_on_a_map(14);
    problem.trucks[0].capacity = {1};
    EXPECT_THAT(report(problem, old_plan()).warnings, Contains(HasSubstr("over the capacity")));
    EXPECT_THAT(solve(problem, {.initial = old_plan()}).warnings, Contains(HasSubstr("over the capacity")));
    EXPECT_FALSE(check(day_on_a_map(11.5), old_plan()).valid());
}

}  // namespace
}  // namespace haulplan::test
