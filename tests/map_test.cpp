#include <fmt/format.h>
#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"

namespace haulplan::test {
namespace {

/// 0.001 degrees on the equator, in kilometres.
constexpr double block = 0.11119508;

std::string tag_elements(std::string_view tags) {
    std::string xml;
    for (std::size_t begin = 0; begin < tags.size();) {
        const std::size_t equals = tags.find('=', begin);
        const std::size_t end = std::min(tags.find('|', begin), tags.size());
        xml += fmt::format(R"(<tag k="{}" v="{}"/>)", tags.substr(begin, equals - begin),
                           tags.substr(equals + 1, end - equals - 1));
        begin = end + 1;
    }
    return xml;
}

std::string osm_way(int id, const std::vector<int>& nodes, const std::string& tags = "") {
    return fmt::format(R"(<way id="{}"><nd ref="{}"/>{}</way>)", id, fmt::join(nodes, R"("/><nd ref=")"),
                       tag_elements(tags.starts_with("highway") ? tags : "highway=residential|" + tags));
}

std::string osm_restriction(int from, const std::string& via, int to, const std::string& tags) {
    return fmt::format(R"(<relation id="1"><member type="way" ref="{}" role="from"/><member {} role="via"/>)"
                       R"(<member type="way" ref="{}" role="to"/>{}</relation>)",
                       from, via, to, tag_elements("type=restriction|" + tags));
}

/// Node `10 * row + column`, for rows and columns from 1 to 5, lies that many blocks north and east of (0,
/// 10).
class Town : public testing::Test {
protected:
    // NOLINTNEXTLINE(modernize-use-nodiscard): often called only to make the file.
    std::filesystem::path draw(const std::string& ways, const std::string& tags_of_12 = "") const {
        std::string xml = R"(<osm version="0.6">)";
        for (int node = 11; node <= 55; ++node) {
            xml += fmt::format(R"(<node id="{}" lat="0.00{}" lon="10.00{}">{}</node>)", node, node / 10,
                               node % 10, tag_elements(node == 12 ? tags_of_12 : ""));
        }
        return folder_.write("town.osm", xml + ways + "</osm>");
    }

    /// From 11 to 13: two blocks by way 1 with these tags, or four round by way 2.
    [[nodiscard]] std::filesystem::path bypass(const std::string& tags,
                                               const std::string& tags_of_12 = "") const {
        return draw(osm_way(1, {11, 12, 13}, tags) + osm_way(2, {11, 21, 22, 23, 13}) +
                        osm_way(3, {51, 41, 31, 21}) + osm_way(4, {14, 13}),
                    tags_of_12);
    }

    [[nodiscard]] static double blocks(const NetworkFile& source, const std::string& from,
                                       const std::string& to) {
        return std::round(shortest_distances(read_network(source), {{from}, {to}}).between(from, to) / block *
                          1e3) /
               1e3;
    }

    /// A shipment from the first of two hubs to the second.
    [[nodiscard]] Problem haul(const std::string& from, const std::string& to) const {
        return read_problem(folder_.write("haul.json", fmt::format(R"({{"network": {{"file": "town.osm"}},
            "hubs": [{{"id": "11", {}}}, {{"id": "b", {}}}], "trucks": [{{"id": "t", "capacity": 1}}],
            "shipments": [{{"id": "s", "from": "11", "to": "b", "load": 1}}]}})",
                                                                   from, to)));
    }

private:
    Scratch folder_;
};

TEST_F(Town, TagsDecideWhereATruckMayDrive) {
    for (const char* tags : {"", "oneway=yes", "junction=roundabout", "access=no|hgv=yes", "maxweight=12",
                             "maxweight=none", "maxheight=12'6&quot;", "oneway=-1|oneway:hgv=no",
                             "highway=track|hgv=yes", "maxweight=3.5|maxweight:hgv=20"})
        EXPECT_EQ(blocks({bypass(tags)}, "11", "13"), 2) << tags;
    for (const char* tags :
         {"oneway=-1", "oneway=reversible", "access=private", "motor_vehicle=no", "hgv=no", "hgv:forward=no",
          "maxweight=7,5 t", "maxweight=9000 kg", "maxheight=3.5", "maxheight=11'6&quot;", "maxwidth=2.2",
          "maxlength=7 m", "highway=footway", "highway=construction", "highway=track"})
        EXPECT_EQ(blocks({bypass(tags)}, "11", "13"), 4) << tags;
    for (const char* tags : {"oneway=yes", "junction=roundabout", "highway=motorway"})
        EXPECT_EQ(blocks({bypass(tags)}, "13", "11"), 4) << tags;
    EXPECT_EQ(blocks({.file = bypass("hgv=no|maxheight=2.5"), .profile = {{.weight = 3.5, .height = 2.4}}},
                     "11", "13"),
              2);
    EXPECT_EQ(blocks({bypass("", "barrier=bollard")}, "11", "13"), 4);
    EXPECT_EQ(blocks({bypass("", "barrier=gate")}, "11", "13"), 2);
}

TEST_F(Town, ARoadForAccessOnlyIsNoShortCut) {
    const auto file =
        draw(osm_way(1, {12, 22, 32}, "hgv=destination") + osm_way(2, {11, 12, 13, 23, 33, 32, 31}));
    EXPECT_EQ(blocks({file}, "11", "31"), 6);
    EXPECT_EQ(blocks({file}, "11", "22"), 2);
    EXPECT_EQ(blocks({file}, "22", "31"), 2);
}

TEST_F(Town, SpeedsFollowTheClassAndTheLimit) {
    for (const auto& [tags, speed] :
         std::vector<std::pair<std::string, double>>{{"", 25},
                                                     {"highway=primary", 60},
                                                     {"maxspeed=40", 40},
                                                     {"maxspeed=20 mph", 32.18688},
                                                     {"maxspeed=130", 90},
                                                     {"maxspeed=80|maxspeed:hgv=60", 60},
                                                     {"maxspeed=FR:urban", 50}}) {
        const HubMatrix minutes = path_durations(read_network({bypass(tags)}), {{"11"}, {"13"}});
        EXPECT_NEAR(minutes.between("11", "13"), 2 * block / speed * 60, 1e-6) << tags;
    }
}

TEST_F(Town, TurnRestrictionsAreKeptWithoutTurningRoundOnTheRoad) {
    // A crossing at 22, whose east and north arms are joined by way of 24, 44 and 42.
    const std::string ways =
        osm_way(1, {21, 22}) + osm_way(2, {22, 32}) + osm_way(3, {22, 23, 24, 44, 42, 32});
    const std::string crossing = R"(type="node" ref="22")";
    const auto west_to_north = [&](const std::string& more) {
        return blocks({draw(ways + more)}, "21", "32");
    };
    EXPECT_EQ(west_to_north(""), 2);
    EXPECT_EQ(west_to_north(osm_restriction(1, crossing, 2, "restriction=no_left_turn")), 8);
    EXPECT_EQ(west_to_north(osm_restriction(1, crossing, 3, "restriction=only_straight_on")), 8);
    EXPECT_EQ(west_to_north(osm_restriction(1, crossing, 2, "restriction:hgv=no_left_turn")), 8);
    EXPECT_EQ(west_to_north(osm_restriction(1, crossing, 2, "restriction=no_left_turn|except=psv;hgv")), 2);
    // At the end of a blind alley it may turn.
    EXPECT_EQ(
        west_to_north(osm_way(4, {22, 12}) + osm_restriction(1, crossing, 2, "restriction=no_left_turn")), 4);

    const auto file = draw(ways + osm_way(5, {32, 31}) +
                           osm_restriction(1, R"(type="way" ref="2")", 5, "restriction=no_u_turn"));
    EXPECT_EQ(blocks({file}, "21", "31"), 9);
    EXPECT_EQ(blocks({file}, "21", "42"), 3);
    EXPECT_EQ(blocks({file}, "23", "31"), 3);
}

TEST_F(Town, HubsSnapToTheNearestPointThatCanBeReachedAndLeft) {
    // Way 2 is an island, and way 3 leads nowhere.
    draw(osm_way(1, {11, 15}) + osm_way(2, {22, 23}) + osm_way(3, {15, 25}, "oneway=yes") +
         osm_way(4, {11, 21}));
    const Problem problem = haul(R"("lat": 0.0019, "lon": 10.0025)", R"("lat": 0.0018, "lon": 10.0049)");
    EXPECT_THAT(problem.warnings, testing::IsEmpty());
    const Plan plan = solve(problem, {.road_paths = true});
    EXPECT_NEAR(plan.distance, 2.4 * block, 1e-6);
    EXPECT_THAT(plan.routes.at(0).stops.at(1).path,
                testing::ElementsAre("@0.001000,10.002500", "@0.001000,10.004900"));

    const std::string near = R"("lat": 0.001, "lon": 10.001)";
    EXPECT_THAT(haul(near, R"("lat": -0.009, "lon": 10.003)").warnings,
                testing::ElementsAre(testing::HasSubstr(
                    R"(hubs[1]: hub "b" is far from the roads: it snaps to one 1.11 km)")));
    EXPECT_THAT(input_error([&] { static_cast<void>(haul(near, R"("lat": 10.003, "lon": 0.001)")); }),
                testing::HasSubstr("swapped"));
}

TEST_F(Town, ARoadIsClosedByItsWayAPointOrItsNodesAndStaysSoInTheSavedProblem) {
    static_cast<void>(bypass(""));
    const Problem problem = haul(R"("lat": 0.0015, "lon": 10.0009)", R"("lat": 0.0009, "lon": 10.0035)");
    const Plan plan = solve(problem);
    EXPECT_NEAR(plan.cost, 3 * block, 1e-6);
    for (const char* road : {R"("way": 1)", R"("lat": 0.0011, "lon": 10.0014)", R"("from": 12, "to": 13)"}) {
        const std::string events = fmt::format(
            R"({{"closed_links": [{{{}}}], "new_hubs": [{{"id": "c", "lat": 0.002, "lon": 10.0025}}],
            "new_shipments": [{{"id": "n", "from": "c", "to": "b", "load": 0}}]}})",
            road);
        const Rerouting result = reroute(problem, plan, parse_events(events, problem));
        EXPECT_NEAR(result.plan.cost, 4 * block, 1e-6) << road;
        EXPECT_THAT(check(parse_problem(problem_file(result.problem)), result.plan).faults,
                    testing::IsEmpty());
    }
}

TEST_F(Town, AFileThatIsNoMapIsRefused) {
    const auto refusal = [](const std::filesystem::path& file) {
        return input_error([&] { static_cast<void>(read_network({file})); });
    };
    EXPECT_THAT(
        refusal(draw("<way")),
        testing::HasSubstr("town.osm: cannot be read as an OpenStreetMap: XML parsing error at line 1"));
    EXPECT_THAT(refusal(draw(osm_way(1, {11, 12}, "highway=steps"))),
                testing::HasSubstr("no road that the truck may use"));
    EXPECT_THAT(refusal(Scratch().write("cut.osm.pbf", "garbage")), testing::HasSubstr("cannot be read"));
}

TEST(Maps, OnMonacoTheHierarchyAgreesWithPlainSearchesAndPathsWithDistances) {
    const std::filesystem::path file = public_data() / "data/osm/monaco.osm.pbf";
    if (!std::filesystem::exists(file)) GTEST_SKIP() << "no public data";
    const Problem problem = generate(std::make_shared<Network>(read_network({file})), {.shipments = 150});
    const auto many = hub_distances(problem);
    std::vector<Hub> hubs(30);
    for (std::size_t index = 0; index < hubs.size(); ++index) hubs[index].id = many->hubs()[index];
    const HubMatrix few = shortest_distances(*problem.network, hubs);
    for (std::size_t from = 0; from < few.size(); ++from)
        EXPECT_THAT(few.row(from),
                    testing::Pointwise(testing::DoubleNear(1e-9), many->row(from).first(few.size())));

    std::map<std::pair<std::string, std::string>, double> lengths;
    for (const Network::Link& link : problem.network->links())
        lengths[{problem.network->nodes()[link.from].id, problem.network->nodes()[link.to].id}] =
            link.distance;
    const Plan plan = solve(problem, {.method = Method::search, .iterations = 10, .road_paths = true});
    double driven = 0;
    for (const Route& route : plan.routes) {
        for (const Stop& stop : route.stops) {
            for (std::size_t index = 1; index < stop.path.size(); ++index)
                driven += lengths.at({stop.path[index - 1], stop.path[index]});
        }
    }
    EXPECT_NEAR(driven, plan.distance, 1e-6);
}

}  // namespace
}  // namespace haulplan::test
