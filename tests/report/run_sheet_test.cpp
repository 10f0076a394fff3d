#include "report/run_sheet.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>
#include <sstream>

#include "haulplan/haulplan.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// One route, from words such as "start@0 +a -a *job break end@0".
Plan plan_by_hand(const Problem& problem, const std::string& words) {
    Route route{.truck = problem.trucks.at(0).id};
    std::istringstream stream(words);
    const std::map<char, Action> actions{{'+', Action::pickup}, {'-', Action::delivery}, {'*', Action::job},
                                         {'s', Action::start},  {'e', Action::end},      {'b', Action::rest}};
    for (std::string word; stream >> word;) {
        Stop& stop = route.stops.emplace_back(Stop{actions.at(word[0])});
        if (word.find('@') != std::string::npos) {
            stop.hub = word.substr(word.find('@') + 1);
        } else if (stop.action != Action::rest) {
            stop.shipment = word.substr(1);
        }
    }
    return {.routes = {route}};
}

/// A customer is "number@hub", and an order in a list is "id>number".
std::vector<std::string> sheet_outline(const Problem& problem, const Plan& plan) {
    const std::vector<std::string> kinds{"start", "load", "", "unload", "break", "end"};
    const std::vector<RunSheet> sheets = run_sheets(problem, plan);
    std::vector<std::string> lines;
    for (const RunSheet::Entry& entry : sheets.at(0).entries) {
        std::string line = entry.number > 0 ? fmt::format("{}@{}", entry.number, entry.hub.id)
                                            : kinds.at(static_cast<std::size_t>(entry.kind));
        if (entry.trip > 1) line += fmt::format("/{}", entry.trip);
        for (const RunSheet::Order& order : entry.orders)
            line += entry.number > 0 ? fmt::format(" {}", order.id)
                                     : fmt::format(" {}>{}", order.id, order.number);
        lines.push_back(line);
    }
    return lines;
}

std::vector<std::string> sheet_outline(const Problem& problem, const std::string& words) {
    return sheet_outline(problem, plan_by_hand(problem, words));
}

Problem yard_orders() {
    return on_a_line({{"van", {9}}},
                     {{"a", "0", "3", {1}}, {"b", "0", "3", {1}}, {"c", "0", "5", {1}}, {"r", "5", "0", {1}}},
                     "0");
}

TEST(RunSheet, ATripHasOneListWithTheLastStopFirstAndOrdersAtOneCustomerShareANumber) {
    EXPECT_THAT(sheet_outline(yard_orders(), "start@0 +a +c +b -a -b -c +r -r end@0"),
                ElementsAre("start", "load c>2 a>1 b>1", "1@3 a b", "2@5 c r", "unload r>2", "end"));
}

TEST(RunSheet, AReloadUnloadsFirstAndBeginsATripAndNumbersRunOn) {
    EXPECT_THAT(
        sheet_outline(yard_orders(), "start@0 +c -c +r +a -r +b -b -a end@0"),
        ElementsAre("start", "load c>1", "1@5 c r", "unload r>1", "load/2 a>2 b>2", "2@3/2 b a", "end/2"));
    EXPECT_THAT(sheet_outline(yard_orders(), "start@0 +a +r -r -a end@0"),
                ElementsAre("start", "load a>2", "1@5 r", "unload r>1", "2@3/2 a", "end/2"));
}

TEST(RunSheet, ABreakSplitsNeitherAListNorAStop) {
    EXPECT_THAT(sheet_outline(yard_orders(), "start@0 +a break +b -a break -b end@0"),
                ElementsAre("start", "load a>1 b>1", "break", "1@3 a b", "break", "end"));
}

TEST(RunSheet, AListKeepsThePlansOrderWhereGoodsAreNotReadyAtOnce) {
    Problem problem = yard_orders();
    problem.shipments[2].pickup_windows = {{10, 20}};
    EXPECT_THAT(sheet_outline(problem, "start@0 +a +c -a -c end@0").at(1), "load a>1 c>2");
}

TEST(RunSheet, WithoutADepotEveryCallIsAStop) {
    Problem problem = yard_orders();
    problem.depot.reset();
    EXPECT_THAT(sheet_outline(problem, "+a +c -a -c +r -r"),
                ElementsAre("1@0 a c", "2@3 a", "3@5 c r", "4@0 r"));
}

TEST(RunSheet, ATrucksOwnStartIsItsBaseButItsEndMayBeACustomer) {
    Problem problem = yard_orders();
    problem.depot.reset();
    problem.trucks[0].start = "0";
    problem.trucks[0].end = "5";
    EXPECT_THAT(sheet_outline(problem, "start@0 +a +c -a -c end@5"),
                ElementsAre("start", "load c>2 a>1", "1@3 a", "2@5 c", "end"));
}

TEST(RunSheet, JobsAreLoadedAtTheStartAndWhatTheyCollectIsUnloadedAtTheEnd) {
    Problem problem = yard_orders();
    problem.shipments.push_back({.id = "drop", .to = "7", .load = {2}});
    problem.shipments.push_back({.id = "fetch", .to = "8", .load = {0}, .collected = {3}});
    problem.shipments.push_back({.id = "visit", .to = "0", .load = {0}});
    EXPECT_THAT(sheet_outline(problem, "start@0 +a -a *drop *fetch +r -r end@0"),
                ElementsAre("start", "load drop>2 a>1", "1@3 a", "2@7 drop", "3@8 fetch", "4@5 r",
                            "unload fetch>3 r>4", "end"));
    EXPECT_THAT(sheet_outline(problem, "start@0 +a *visit +b -a -b end@0"),
                ElementsAre("start", "load a>2 b>2", "1@0 visit", "2@3 a b", "end"));
}

TEST(RunSheet, ATruckUnderWayListsWhatIsOnBoardAndItsStartIsACustomer) {
    Problem problem = on_a_line({{.id = "van", .capacity = {9}, .start = "3", .under_way = true}},
                                {{.id = "here", .to = "3", .load = {1}, .on_board = "van"},
                                 {.id = "home", .to = "0", .load = {1}, .on_board = "van"},
                                 {.id = "stuck", .to = "9", .load = {1}, .on_board = "van"}},
                                "0");
    Plan plan = plan_by_hand(problem, "start@3 -here -home end@0");
    plan.unserved = {{"stuck"}};
    EXPECT_THAT(sheet_outline(problem, plan),
                ElementsAre("start", "load stuck>0 home>0 here>1", "1@3 here", "unload home>0", "end"));
    EXPECT_EQ(customers_of(problem, {.truck = "van #1", .stops = 2, .hubs = {"3", "3", "0", "0"}}), 1);
}

TEST(RunSheet, SharedTextsHeadTheStopButThoseOfAnOrderWithTwoCustomersDoNot) {
    Problem problem = yard_orders();
    problem.hubs = {{.id = "3", .info = {{"notes", "Gate 2"}}}};
    problem.shipments[0].info = {{"Customer", "Inn"}, {"phone", "1"}, {"notes", "Glass"}};
    problem.shipments[1].info = {{"Customer", "Inn"}, {"phone", "1"}};
    problem.shipments.push_back(
        {.id = "across", .from = "7", .to = "8", .load = {1}, .info = {{"address", "Quay"}}});
    const Plan plan = plan_by_hand(problem, "start@0 +a +b -a -b +across -across end@0");
    const std::vector<RunSheet::Entry> entries = run_sheets(problem, plan).at(0).entries;
    EXPECT_EQ(entries.at(1).orders.at(0).customer, "Inn");
    EXPECT_EQ(entries.at(2).name, "Inn");
    EXPECT_EQ(entries.at(2).info, (Info{{"phone", "1"}, {"notes", "Gate 2"}}));
    EXPECT_EQ(entries.at(2).orders.at(0).info, (Info{{"notes", "Glass"}}));
    EXPECT_EQ(entries.at(3).info, Info{});
    EXPECT_EQ(entries.at(3).orders.at(0).info, (Info{{"address", "Quay"}}));
}

/// Counts arrivals at any hub but the depot.
std::vector<std::size_t> numbers_by_counting(const Problem& problem, const Route& route) {
    std::vector<std::size_t> numbers;
    std::size_t count = 0;
    std::string last;
    for (const Stop& stop : route.stops) {
        if (stop.hub != problem.depot && stop.hub != last) ++count;
        numbers.push_back(stop.hub == problem.depot ? 0 : count);
        last = stop.hub;
    }
    return numbers;
}

TEST(RunSheet, NumbersAgreeWithCountingArrivalsAndNoOrderIsLost) {
    std::size_t reloads = 0;
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        const Problem problem = random_problem(seed, {.shipments = 9, .hubs = 4});
        const Plan plan = solve(problem, {.method = Method::search, .iterations = 20, .threads = 1});
        for (const RunSheet& sheet : run_sheets(problem, plan)) {
            std::vector<std::size_t> numbers;
            for (const std::size_t entry : sheet.entry_of) numbers.push_back(sheet.entries.at(entry).number);
            EXPECT_EQ(numbers, numbers_by_counting(problem, *sheet.route)) << seed;
            std::map<std::string_view, int> moves;
            std::map<std::size_t, int> lists;
            for (const RunSheet::Entry& entry : sheet.entries) {
                if (entry.kind == RunSheet::Kind::load) ++lists[entry.trip];
                for (const RunSheet::Order& order : entry.orders) ++moves[order.id];
            }
            EXPECT_THAT(moves, testing::AllOf(testing::SizeIs(sheet.shipments),
                                              testing::Each(testing::Pair(testing::_, 2))))
                << seed;
            EXPECT_THAT(lists, testing::Each(testing::Pair(testing::_, 1))) << seed;
            reloads += sheet.trips - 1;
        }
    }
    EXPECT_GT(reloads, 10);
}

TEST(Summary, CountsCustomersAndNamesTheDriver) {
    Problem problem = yard_orders();
    problem.trucks[0].info = {{"driver", "Driver 1"}};
    problem.shipments[2].info = {{"customer", "Inn"}};
    Plan plan = plan_by_hand(problem, "start@0 +a +c +b -a -b -c +r -r end@0");
    plan.warnings = {"no bound"};
    EXPECT_THAT(plan_summary(problem, plan),
                testing::AllOf(HasSubstr("van #1, Driver 1: 2 stops\n"),
                               testing::ContainsRegex("load +3 shipments +0\n"),
                               testing::ContainsRegex("2 +delivery +c +5 +Inn\n"), HasSubstr("with 2 stops"),
                               HasSubstr("Warning: no bound\n")));
}

}  // namespace
}  // namespace haulplan::test
