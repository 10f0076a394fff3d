#include <fmt/format.h>
#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"

namespace haulplan::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::string_view sound = R"({
  "network": {"links": [{"from": "Boston", "to": 3, "distance": 2.5, "two_way": true}]},
  "depot": "3",
  "trucks": [{"id": "van", "capacity": 10, "count": 2, "rent": 1}],
  "shipments": [{"id": 7, "from": "Boston", "to": 3, "load": 4}]
})";

/// The error for the sound problem with one piece of text replaced.
std::string error_with(std::string_view from, std::string_view to) {
    std::string text(sound);
    text.replace(text.find(from), from.size(), to);
    return input_error([&] { static_cast<void>(parse_problem(text, "p.json")); });
}

std::string matrix_error(std::string_view matrix) {
    const std::string text = fmt::format(R"({{"matrix": {}, "trucks": [], "shipments": []}})", matrix);
    return input_error([&] { static_cast<void>(parse_problem(text, "p.json")); });
}

TEST(ProblemJson, NumbersAndStringsAreTheSameIds) {
    const Plan plan = solve(parse_problem(sound));
    EXPECT_DOUBLE_EQ(plan.cost, 6);
    EXPECT_EQ(plan.routes.at(0).stops.at(1).shipment, "7");
}

TEST(ProblemJson, LinksAreOneWayByDefault) {
    const Problem problem = parse_problem(R"({"network": {"links": [{"from": 1, "to": 2, "distance": 5}]},
        "trucks": [{"id": 1, "capacity": 1}], "shipments": [{"id": 1, "from": 2, "to": 1, "load": 1}]})");
    EXPECT_EQ(hub_distances(problem)->between("1", "2"), 5);
    EXPECT_EQ(hub_distances(problem)->between("2", "1"), unreachable);
    EXPECT_THAT(problem.trucks, ElementsAre(Truck{"1", {1}, 1, 0}));
}

TEST(ProblemJson, NamedAmountsMatchByNameInAnyOrder) {
    const Problem problem = parse_problem(R"({"matrix": {"hubs": ["a", "b"], "distance": [[0, 3], [null, 0]]},
        "trucks": [{"id": "t", "capacity": {"m3": 8, "kg": 900}}, {"id": "u", "capacity": {"kg": 1, "m3": 2}}],
        "shipments": [{"id": "s", "from": "a", "to": "b", "load": {"kg": 5}}]})");
    EXPECT_THAT(problem.dimensions, ElementsAre("m3", "kg"));
    EXPECT_THAT(problem.trucks[1].capacity, ElementsAre(2, 1));
    EXPECT_THAT(problem.shipments[0].load, ElementsAre(0, 5));
    EXPECT_EQ(problem.distances->between("b", "a"), unreachable);
}

TEST(ProblemJson, AMisspeltKeyGetsASuggestion) {
    EXPECT_EQ(error_with("capacity", "capacty"),
              R"(p.json: trucks[0]: unknown key "capacty"; did you mean "capacity"?)");
    EXPECT_THAT(error_with("depot", "depto"), HasSubstr(R"(did you mean "depot"?)"));
    EXPECT_THAT(error_with("two_way", "twoway"),
                HasSubstr(R"(network.links[0]: unknown key "twoway"; did you mean)"));
}

TEST(ProblemJson, AMisspeltHubGetsASuggestion) {
    EXPECT_EQ(error_with(R"(7, "from": "Boston")", R"(7, "from": "Bostn")"),
              R"(p.json: shipments[0].from: hub "Bostn" is not in the network; did you mean "Boston"?)");
    EXPECT_THAT(error_with(R"("depot": "3")", R"("depot": 4)"),
                HasSubstr(R"(p.json: depot: hub "4" is not in the network)"));
}

TEST(ProblemJson, BadValuesAreNamedByKey) {
    EXPECT_THAT(error_with(R"("load": 4)", R"("load": -4)"),
                HasSubstr("shipments[0].load: must not be negative"));
    EXPECT_THAT(error_with(R"("load": 4)", R"("load": "4")"),
                HasSubstr("shipments[0].load: expected a number"));
    EXPECT_THAT(error_with(R"("load": 4)", R"("load": [4, 1])"),
                HasSubstr("has 2 numbers, but the problem has 1 dimension"));
    EXPECT_THAT(error_with(R"("load": 4)", R"("load": {"kg": 4})"), HasSubstr("named amounts"));
    EXPECT_THAT(error_with(R"(, "load": 4)", ""), HasSubstr(R"(shipments[0]: "load" is missing)"));
    EXPECT_THAT(error_with(R"("count": 2)", R"("count": 2.5)"),
                HasSubstr("trucks[0].count: expected a whole number"));
    EXPECT_THAT(error_with(R"("rent": 1)", R"("rent": 1e300)"), HasSubstr("trucks[0].rent: must be at most"));
    EXPECT_THAT(error_with(R"("id": 7)", R"("id": 7.5)"),
                HasSubstr("shipments[0].id: expected a string or a whole number"));
    EXPECT_THAT(error_with("2.5", "-1"), HasSubstr("network.links[0].distance: must not be negative"));
}

TEST(ProblemJson, NothingMayBeGivenTwice) {
    EXPECT_THAT(error_with(R"("rent": 1)", R"("rent": 1, "rent": 2)"),
                HasSubstr(R"(trucks[0]: key "rent" is given twice)"));
    EXPECT_THAT(error_with(R"("load": 4})", R"("load": 4}, {"id": "7", "from": 3, "to": 3, "load": 1})"),
                HasSubstr(R"(shipments[1].id: duplicate id "7", first used at p.json: shipments[0].id)"));
}

TEST(ProblemJson, BadSyntaxIsNamedByLine) {
    EXPECT_THAT(error_with(R"("rent": 1)", R"("rent": one)"),
                testing::StartsWith("p.json:4: not valid JSON"));
    EXPECT_THAT(error_with(R"("rent": 1)", R"("rent": NaN)"),
                HasSubstr("trucks[0].rent: NaN is not a number"));
    EXPECT_THAT(error_with(R"("rent": 1)", R"("rent": 1e999)"),
                HasSubstr("trucks[0].rent: 1e999 is not a number"));
    EXPECT_THAT(error_with("van", "v\xe9n"), testing::StartsWith("p.json:4: is not UTF-8"));
    EXPECT_THAT(error_with("10", std::string(100, '[')), HasSubstr("nested more than"));
}

TEST(ProblemJson, EveryTruncationIsAnError) {
    for (std::size_t length = 0; length < sound.size(); ++length) {
        EXPECT_THAT(input_error([&] { static_cast<void>(parse_problem(sound.substr(0, length))); }),
                    HasSubstr("not valid JSON"));
    }
}

TEST(ProblemJson, ABadMatrixIsNamedByCell) {
    EXPECT_THAT(matrix_error(R"({"hubs": [1, 2], "distance": [[0, 1], [1]]})"),
                HasSubstr("matrix.distance[1]: has 1 value, but the matrix has 2 hubs"));
    EXPECT_THAT(matrix_error(R"({"hubs": [1, 2], "distance": [[0, -1], [1, 0]]})"),
                HasSubstr("matrix.distance[0][1]: must not be negative"));
    EXPECT_THAT(matrix_error(R"({"hubs": [1, 2], "distance": [[0, 1], ["x", 0]]})"),
                HasSubstr("matrix.distance[1][0]: expected a number"));
    EXPECT_THAT(matrix_error(R"({"hubs": [1], "distance": [[3]]})"),
                HasSubstr("matrix.distance[0][0]: must be 0"));
    EXPECT_THAT(matrix_error(R"({"hubs": [1, "1"], "distance": []})"),
                HasSubstr("matrix.hubs[1]: duplicate id"));
}

TEST(ProblemJson, BadCoordinatesAreRefused) {
    const auto hubs_error = [](std::string_view hubs) {
        return error_with(R"("depot": "3")", fmt::format(R"("hubs": {})", hubs));
    };
    EXPECT_THAT(hubs_error(R"([{"id": 3, "lat": 120, "lon": 40}])"),
                HasSubstr("hubs[0].lat: must lie between -90 and 90"));
    EXPECT_THAT(hubs_error(R"([{"id": 3, "lat": 12}])"), HasSubstr(R"("lon" is missing)"));
    EXPECT_THAT(hubs_error(R"([{"id": 3, "lat": 1, "lon": 4}, {"id": 4, "x": 1, "y": 1}])"),
                HasSubstr("hubs[1].x: give all hubs"));
    EXPECT_THAT(hubs_error(R"([{"id": "yard", "node": 9}])"),
                HasSubstr(R"(hubs[0].node: node "9" of hub "yard")"));
}

TEST(ProblemJson, IsReadBackAsItWasWritten) {
    const Problem problem = read_problem(example("day.json"));
    const Problem again = parse_problem(problem_json(problem, {"roads.csv"}), example("again.json"));
    ASSERT_EQ(again.shipments.size(), problem.shipments.size());
    const Plan plan = solve(problem, {.iterations = 200});
    EXPECT_THAT(check(again, plan).faults, testing::IsEmpty());
    EXPECT_EQ(again.dimensions, problem.dimensions);
}

}  // namespace
}  // namespace haulplan::test
