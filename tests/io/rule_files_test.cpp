// The optional keys in JSON and CSV, and Li & Lim files.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"

namespace haulplan::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;

constexpr std::string_view two_links = "from,to,distance,duration,two_way\nA,B,5,50,yes\nB,C,5,30,yes\n";

Problem with_keys(std::string_view truck, std::string_view shipment,
                  std::string_view top = R"("time_unit": "minutes",)") {
    return parse_problem(fmt::format(R"({{{} "depot": "A", "network": {{"links": [
        {{"from": "A", "to": "B", "distance": 5, "duration": 50, "two_way": true}},
        {{"from": "B", "to": "C", "distance": 5, "duration": 30, "two_way": true}}]}},
        "trucks": [{{"id": "van", "capacity": 9 {}}}], "shipments": [{{"id": "s", "to": "C", "load": 2, {}}}]}})",
                                     top, truck, shipment),
                         "p.json");
}

std::string key_error(std::string_view truck, std::string_view shipment,
                      std::string_view top = R"("time_unit": "minutes",)") {
    return input_error([&] { with_keys(truck, shipment, top); });
}

Problem from_tables(std::string_view trucks, std::string_view shipments) {
    const Scratch folder;
    return read_tables({.network = NetworkFile{folder.write("n.csv", two_links)},
                        .shipments = folder.write("s.csv", shipments),
                        .trucks = folder.write("t.csv", trucks),
                        .depot = "A",
                        .time_unit = "minutes"});
}

void expect_all_keys(const Problem& problem) {
    const Truck expected{"van",
                         {9},
                         1,
                         0,
                         "B",
                         open_end,
                         2,
                         0.5,
                         {480, 1020},
                         70,
                         510,
                         {"lift", "7"},
                         {{{{600, 610}}, 5}, {{{720, 780}}, 30}}};
    EXPECT_TRUE(problem.trucks.at(0) == expected);
    const Shipment& shipment = problem.shipments.at(0);
    EXPECT_THAT(shipment.pickup_windows, ElementsAre(FieldsAre(480, 540), FieldsAre(840, 900)));
    EXPECT_THAT(shipment.delivery_windows, ElementsAre(FieldsAre(0, 990)));
    EXPECT_THAT(std::tie(shipment.pickup_service, shipment.delivery_service, shipment.max_ride_time,
                         shipment.penalty, shipment.skills),
                FieldsAre(10, 15, 120, 99, ElementsAre("lift")));
}

Problem all_keys() {
    return with_keys(
        R"(, "start": "B", "end": null, "cost_per_distance": 2, "cost_per_time": 0.5, "shift": ["8:00", "17:00"],
        "max_distance": 70, "max_duration": "8:30", "skills": ["lift", 7],
        "breaks": [{"window": [720, 780], "duration": 30}, {"window": [600, 610], "duration": 5}])",
        R"("from": "B", "pickup_window": [[480, 540], ["14:00", "15:00"]], "delivery_window": [null, "16:30"], "pickup_service": 10,
        "delivery_service": 15, "max_ride_time": 120, "skills": ["lift"], "penalty": 99)");
}

TEST(RuleKeys, AreReadFromJsonAndWrittenBack) {
    expect_all_keys(all_keys());
    const Scratch folder;
    expect_all_keys(parse_problem(problem_json(all_keys(), {folder.write("n.csv", two_links)})));
}

TEST(RuleKeys, AreReadFromTables) {
    expect_all_keys(
        from_tables("id,capacity,start,end,cost_per_distance,cost_per_time,shift,max_distance,max_duration,"
                    "skills,breaks\n"
                    "van,9,B,null,2,0.5,08:00-17:00,70,8:30,lift|7,12:00-13:00 for 0:30 | 600-610 for 5\n",
                    "id,from,to,load,pickup_window,delivery_window,pickup_service,delivery_service,max_ride_"
                    "time,skills,penalty,on_board\n"
                    "s,B,C,2,8:00 - 9:00; 14:00 - 15:00,\"[0, 990]\",10,0:15,120,\"[\"\"lift\"\"]\",99,\n"));
    const Problem laden = from_tables("id,capacity,end\nvan,9,\n", "id,from,to,load,on_board\ns,,C,2,van\n");
    EXPECT_EQ(laden.shipments.at(0).on_board, "van");
    EXPECT_DOUBLE_EQ(solve(laden).cost, 20);
}

TEST(RuleKeys, AnUnknownPartOfAWindowIsNotIgnored) {
    EXPECT_THAT(input_error([] { from_tables("id,capacity,Shift in,Shift out\n", "id,from,to,load\n"); }),
                HasSubstr("t.csv:1: unknown key \"shift in\""));
}

TEST(RuleKeys, ReasonsShowTimesAsTheyWereGiven) {
    const auto message = [](std::string_view shift, std::string_view window) {
        return solve(with_keys(fmt::format(R"(, "shift": {})", shift),
                               fmt::format(R"("from": "B", "delivery_window": {})", window)))
            .unserved.at(0)
            .message;
    };
    EXPECT_THAT(message("[780, 1200]", "[0, 840]"), HasSubstr("earliest arrival 860, window closes 840"));
    EXPECT_THAT(message(R"(["13:00", "20:00"])", R"(["9:00", "14:00"])"),
                HasSubstr("earliest arrival 14:20, window closes 14:00"));
    EXPECT_THAT(
        message(R"(["2026-02-28T23:00+01:00", null])", R"("2026-02-28T20:00Z/2026-02-28T23:10:30Z")"),
        HasSubstr("earliest arrival 2026-03-01T00:20+01:00, window closes 2026-03-01T00:10:30+01:00"));
}

TEST(RuleKeys, StampsCountFrom1970AndATruckStartsOnTheFirstDay) {
    // `date -u -d 2026-03-02 +%s` prints 1772409600.
    const Problem problem =
        with_keys("", R"("from": "B", "pickup_window": ["2026-03-02 08:00", "2026-03-02T09:00:00"])",
                  R"("time_unit": "seconds",)");
    EXPECT_THAT(problem.shipments[0].pickup_windows,
                ElementsAre(FieldsAre(1772409600 + 8 * 3600, 1772409600 + 9 * 3600)));
    EXPECT_EQ(problem.trucks[0].shift.from, 1772409600);
}

TEST(RuleKeys, BadValuesAreNamed) {
    const auto window_error = [](std::string_view window) {
        return key_error("", fmt::format(R"("from": "B", "pickup_window": {})", window));
    };
    EXPECT_EQ(window_error("[9, 3]"), "p.json: shipments[0].pickup_window: ends at 3, before it starts at 9");
    EXPECT_THAT(window_error("[1, 2, 3]"), HasSubstr("a list of two times"));
    EXPECT_THAT(window_error("[]"), HasSubstr("has no window"));
    EXPECT_THAT(window_error("[-1, 2]"), HasSubstr("pickup_window[0]: must not be negative"));
    EXPECT_THAT(window_error(R"(["8:00", "8:61"])"),
                HasSubstr(R"(pickup_window[1]: expected a time such as)"));
    EXPECT_THAT(window_error(R"(["2026-02-30T08:00", "2026-03-02T08:00"])"), HasSubstr("expected a time"));
    EXPECT_THAT(window_error(R"(["8:00", "2026-03-02T08:00"])"), HasSubstr("give all times a date, or none"));
    EXPECT_THAT(window_error(R"(["2026-03-02T07:00Z", "2026-03-02T08:00"])"),
                HasSubstr("give all times a zone, or none"));
    EXPECT_THAT(key_error(R"(, "shift": ["8:00", "9:00"])", R"("from": "B")", ""),
                HasSubstr(R"(set "time_unit")"));
    EXPECT_THAT(key_error(R"(, "start": "D")", R"("from": "B")"),
                HasSubstr(R"(trucks[0].start: hub "D" is not in the network)"));
    EXPECT_THAT(
        key_error(R"(, "shift": [0, 9], "breaks": [{"window": [5, 6], "duration": 5}])", R"("from": "B")"),
        HasSubstr("does not fit into the shift"));
    EXPECT_THAT(key_error("", R"("on_board": "vann")"),
                HasSubstr(R"(on_board: unknown truck "vann"; did you mean "van"?)"));
    EXPECT_THAT(key_error("", R"("on_board": "van", "from": "B")"), HasSubstr("not both"));
    EXPECT_THAT(key_error("", R"("on_board": "van", "pickup_window": [0, 1])"),
                HasSubstr("pickup_window: has no meaning"));
    EXPECT_THAT(key_error("", R"("on_board": "van"}, {"id": "t", "to": "C", "load": 8, "on_board": "van")"),
                HasSubstr("to 10, over its capacity 9"));
}

constexpr std::string_view li_lim =
    "5\t10\t1\r\n0 0 0 0 0 100 0 0 0\r\n1 3 4 -4 0 90 2 2 0\r\n2 1 1 4 5 9 3 0 1\r\n\r\n";

TEST(LiLim, IsReadWithUnroundedDistances) {
    const Problem problem = parse_problem(li_lim);
    EXPECT_EQ(problem.objective, Objective::trucks_first);
    const Plan plan = solve(problem);
    EXPECT_DOUBLE_EQ(plan.cost, std::sqrt(2) + std::sqrt(13) + 5);
    EXPECT_EQ(plan.routes.at(0).stops.at(2).shipment, "2");
    EXPECT_DOUBLE_EQ(plan.routes[0].stops[2].times.value().departure, 5 + 3 + std::sqrt(13) + 2);
}

TEST(LiLim, FaultsAreNamedByLine) {
    const auto error = [](std::string_view from, std::string_view to) {
        std::string text(li_lim);
        text.replace(text.find(from), from.size(), to);
        return input_error([&] { static_cast<void>(parse_problem(text, "l.txt")); });
    };
    EXPECT_THAT(error("2 1 1 4 5 9 3 0 1", ""), HasSubstr("l.txt:3: there is no node 2"));
    EXPECT_THAT(error(" 3 0 1", ""), HasSubstr("l.txt:4: has 6 numbers"));
    EXPECT_THAT(error("-4", "-5"), HasSubstr("l.txt:3: the demand is -5, but that of node 2 is 4"));
    EXPECT_THAT(error("0 90", "91 90"), HasSubstr("l.txt:3: delivery_window: ends at 90"));
    EXPECT_THAT(error("2 2 0", "2 1 0"), HasSubstr("does not name node 1 in return"));
    EXPECT_THAT(error("100", "1oo"), HasSubstr(R"(l.txt:2: expected a number, found "1oo")"));
}

}  // namespace
}  // namespace haulplan::test
