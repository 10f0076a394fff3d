#include <fmt/format.h>
#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"
#include "support/town.hpp"

// What a map's tags and files mean.

namespace haulplan::test {
namespace {

using testing::HasSubstr;

constexpr TruckProfile small_van{.weight = 3.5, .height = 2.4, .width = 2, .length = 6};

std::string refusal_of_map(const std::filesystem::path& file) {
    return input_error([&] { static_cast<void>(read_network({file})); });
}

TEST_F(Town, TagsDecideWhereATruckMayDrive) {
    for (const char* tags :
         {"", "oneway=yes", "junction=roundabout", "access=no|hgv=yes", "oneway=-1|oneway:hgv=no",
          "highway=track|hgv=yes", "vehicle=no|motor_vehicle:forward=yes", "hgv:backward=no",
          "hgv:conditional=no @ (22:00-06:00)", "hgv:conditional=no @ (weight>12)",
          "hgv=no|hgv:conditional=yes @ (weight&lt;=12)", "hgv:conditional=no @ (weight>7.5 AND length>10)"})
        EXPECT_EQ(blocks({bypass(tags)}, "11", "13"), 2) << tags;
    for (const char* tags :
         {"oneway=-1", "oneway=reversible", "access=private", "motor_vehicle=no", "hgv=no", "hgv:forward=no",
          "highway=footway", "highway=construction", "highway=track", "impassable=yes",
          "smoothness=impassable", "hgv:conditional=no @ (weight>7.5)", "hgv:conditional=no @ (weight>=12)",
          "motor_vehicle:conditional=no @ (Mo-Fr 07:00-09:00; Sa 08:00-09:00); no @ length > 7 m",
          "hgv:conditional=destination @ (weight>7.5)"})
        EXPECT_EQ(blocks({bypass(tags)}, "11", "13"), 4) << tags;
    for (const char* tags :
         {"oneway=yes", "junction=roundabout", "highway=motorway", "vehicle=no|motor_vehicle:forward=yes"})
        EXPECT_EQ(blocks({bypass(tags)}, "13", "11"), 4) << tags;
    EXPECT_EQ(blocks({.file = bypass("hgv=no|maxheight=2.5"), .profile = small_van}, "11", "13"), 2);
}

TEST_F(Town, LimitsAreReadInEveryUsualNotation) {
    struct Notation {
        const char* tag;
        double TruckProfile::*size;
        double most;
    };
    constexpr auto height = &TruckProfile::height;
    constexpr auto weight = &TruckProfile::weight;
    for (const auto& [tag, size, most] : std::vector<Notation>{{"maxheight=3.5", height, 3.5},
                                                               {"maxheight=3,5 m", height, 3.5},
                                                               {"maxheight=300 cm", height, 3},
                                                               {"maxheight=350", height, 3.5},
                                                               {"maxheight=10 ft 6 in", height, 3.2004},
                                                               {"maxheight=10'6", height, 3.2004},
                                                               {"maxheight=10'6&quot;", height, 3.2004},
                                                               {"maxheight=10' - 6''", height, 3.2004},
                                                               {"maxheight=10′6″", height, 3.2004},
                                                               {"maxheight=11 feet", height, 3.3528},
                                                               {"maxheight=4;3.2", height, 3.2},
                                                               {"maxheight:physical=3", height, 3},
                                                               {"maxheight=2|maxheight:forward=3", height, 3},
                                                               {"maxweight=7,5 t", weight, 7.5},
                                                               {"maxweight=9000 kg", weight, 9},
                                                               {"maxweight=7.5 tonnes", weight, 7.5},
                                                               {"maxweight=7.5 tons", weight, 6.8039},
                                                               {"maxweight=20,000 lbs", weight, 9.0718},
                                                               {"maxweight=3.5|maxweight:hgv=20", weight, 20},
                                                               {"maxweightrating=7.5", weight, 7.5},
                                                               {"maxwidth=2.2", &TruckProfile::width, 2.2},
                                                               {"maxlength=7 m", &TruckProfile::length, 7}}) {
        for (const double over : {-0.001, 0.001}) {
            TruckProfile truck;
            truck.*size = most + over;
            EXPECT_EQ(blocks({.file = bypass(tag), .profile = truck}, "11", "13"), over > 0 ? 4 : 2) << tag;
        }
    }
    for (const char* tag : {"maxweight=12", "maxweight=none", "maxheight=default"})
        EXPECT_EQ(blocks({bypass(tag)}, "11", "13"), 2) << tag;
}

TEST_F(Town, ALimitThatCannotBeReadKeepsTrucksOutWithAWarning) {
    for (const char* tag : {"maxheight=low", "maxweight=3 elephants", "maxheight=10'6'3"}) {
        EXPECT_EQ(blocks({.file = bypass(tag), .profile = small_van}, "11", "13"), 4) << tag;
        EXPECT_THAT(haul(at(1, 1), at(1, 3)).warnings,
                    testing::ElementsAre(HasSubstr(
                        fmt::format("cannot be read, so no truck is sent there: {} on way 1", tag))));
    }
}

TEST_F(Town, ALimitThatExemptsDeliveriesIsNoShortCut) {
    for (const char* tags : {"maxweight=7.5|maxweight:conditional=none @ delivery",
                             "maxweight=7.5|maxweight:conditional=18 @ (destination)",
                             "hgv=no|hgv:conditional=yes @ delivery"}) {
        EXPECT_EQ(blocks({bypass(tags)}, "11", "13"), 4) << tags;
        EXPECT_EQ(blocks({bypass(tags)}, "11", "12"), 1) << tags;
    }
    EXPECT_EQ(blocks({bypass("maxweight=7.5|maxweight:conditional=10 @ delivery")}, "11", "12"), unreachable);
}

TEST_F(Town, BarriersStopATruckUnlessTheyOpen) {
    for (const char* tags : {"barrier=bollard", "barrier=motorcycle_barrier", "barrier=yes",
                             "barrier=gate|locked=yes", "barrier=gate|access=private", "barrier=gate|hgv=no",
                             "barrier=height_restrictor", "maxheight=3", "barrier=kerb|kerb=raised"})
        EXPECT_EQ(blocks({bypass("", tags)}, "11", "13"), 4) << tags;
    for (const char* tags :
         {"barrier=gate", "barrier=cattle_grid", "barrier=toll_booth", "barrier=bollard|hgv=yes",
          "barrier=height_restrictor|maxheight=4", "highway=crossing"})
        EXPECT_EQ(blocks({bypass("", tags)}, "11", "13"), 2) << tags;
}

TEST_F(Town, ARoadForAccessOnlyIsNoShortCut) {
    for (const char* tags : {"hgv=destination", "highway=service", "access=private"}) {
        const auto file = draw(osm_way(1, {12, 22, 32}, tags) + osm_way(2, {11, 12, 13, 23, 33, 32, 31}));
        EXPECT_EQ(blocks({file}, "11", "31"), 6) << tags;
        EXPECT_EQ(blocks({file}, "12", "32"), 4) << tags;
        EXPECT_EQ(blocks({file}, "11", "22"), 2) << tags;
        EXPECT_EQ(blocks({file}, "22", "31"), 2) << tags;
    }
}

TEST_F(Town, AServiceRoadIsALastResortButPrivateLandIsNot) {
    const auto beside_a_low_bridge = [&](const std::string& tags) {
        return blocks({draw(osm_way(1, {11, 12}) + osm_way(2, {12, 13}, "maxheight=3") +
                            osm_way(3, {13, 14}) + osm_way(4, {12, 22, 23, 13}, tags))},
                      "11", "14");
    };
    EXPECT_EQ(beside_a_low_bridge("highway=service"), 5);
    EXPECT_EQ(beside_a_low_bridge("access=private"), unreachable);
}

TEST_F(Town, AYardIsReachedThroughItsOwnGate) {
    const auto file =
        draw(osm_way(1, {91, 11}) + osm_way(2, {11, 12, 13}, "highway=service") + osm_way(3, {13, 14, 24}),
             "barrier=gate|access=private");
    EXPECT_EQ(blocks({file}, "91", "24"), 12);
    EXPECT_EQ(blocks({file}, "24", "91"), 12);
}

TEST_F(Town, SpeedsFollowTheClassTheLimitAndTheSurface) {
    for (const auto& [tags, speed] :
         std::vector<std::pair<std::string, double>>{{"highway=primary", 75},
                                                     {"highway=tertiary", 50},
                                                     {"highway=primary|maxspeed=40", 40},
                                                     {"highway=primary|maxspeed=20 mph", 32.18688},
                                                     {"highway=motorway|maxspeed=130", 90},
                                                     {"highway=trunk|maxspeed=80|maxspeed:hgv=60", 60},
                                                     {"highway=primary|maxspeed=FR:urban", 50},
                                                     {"highway=primary|maxspeed=DE:zone30", 30},
                                                     {"highway=residential|maxspeed=100", 40},
                                                     {"highway=tertiary|surface=gravel|maxspeed=100", 40}})
        EXPECT_NEAR(seconds({draw(osm_way(1, {11, 12, 13}, tags))}, "11", "13"), 2 * block / speed * 3600,
                    1e-4)
            << tags;
}

TEST_F(Town, SignalsAndTurnsTakeTime) {
    const std::string crossing =
        osm_way(1, {21, 22, 23}, "highway=primary") + osm_way(2, {12, 22, 32}, "highway=primary");
    const double straight = seconds({draw(crossing)}, "21", "23");
    EXPECT_NEAR(straight, 2 * block / 75 * 3600, 1e-4);
    const double right = seconds({draw(crossing)}, "21", "12");
    const double left = seconds({draw(crossing)}, "21", "32");
    EXPECT_GT(right, straight + 1);
    EXPECT_GT(left, right + 1);
    // A roundabout that goes clockwise shows that traffic keeps left.
    const auto british = draw(crossing + osm_way(3, {55, 65, 66, 56, 55}, "junction=roundabout"));
    EXPECT_NEAR(seconds({british}, "21", "12"), left, 1e-4);

    const std::string road = osm_way(1, {11, 12, 13}, "highway=primary");
    EXPECT_GT(seconds({draw(road, "highway=traffic_signals")}, "11", "13"), straight + 1);
    const auto one_sided = draw(road, "highway=traffic_signals|traffic_signals:direction=backward");
    EXPECT_NEAR(seconds({one_sided}, "11", "13"), straight, 1e-4);
    EXPECT_GT(seconds({one_sided}, "13", "11"), straight + 1);
}

TEST_F(Town, TurnRestrictionsAreKeptWithoutTurningRoundOnTheRoad) {
    // A crossing at 22, whose east and north arms are joined by way of 24, 44 and 42.
    const std::string ways =
        osm_way(1, {21, 22}) + osm_way(2, {22, 32}) + osm_way(3, {22, 23, 24, 44, 42, 32});
    const std::string crossing = R"(type="node" ref="22")";
    const auto west_to_north = [&](const std::string& more, TruckProfile truck = {}) {
        return blocks({.file = draw(ways + more), .profile = truck}, "21", "32");
    };
    const auto left_turn = [&](const std::string& tags) { return osm_restriction(1, crossing, 2, tags); };
    EXPECT_EQ(west_to_north(""), 2);
    EXPECT_EQ(west_to_north(left_turn("restriction=no_left_turn")), 8);
    EXPECT_EQ(west_to_north(osm_restriction(1, crossing, 3, "restriction=only_straight_on")), 8);
    EXPECT_EQ(west_to_north(left_turn("restriction=no_left_turn|except=psv;hgv")), 2);
    EXPECT_EQ(west_to_north(left_turn("type=restriction:bus|restriction=no_left_turn")), 2);
    for (const char* tags :
         {"restriction:hgv=no_left_turn", "type=restriction:hgv|restriction=no_left_turn"}) {
        EXPECT_EQ(west_to_north(left_turn(tags)), 8) << tags;
        EXPECT_EQ(west_to_north(left_turn(tags), small_van), 2) << tags;
    }
    // At the end of a blind alley it may turn.
    EXPECT_EQ(west_to_north(osm_way(4, {22, 12}) + left_turn("restriction=no_left_turn")), 4);

    const auto file = draw(ways + osm_way(5, {32, 31}) +
                           osm_restriction(1, R"(type="way" ref="2")", 5, "restriction=no_u_turn"));
    EXPECT_EQ(blocks({file}, "21", "31"), 9);
    EXPECT_EQ(blocks({file}, "21", "42"), 3);
    EXPECT_EQ(blocks({file}, "23", "31"), 3);
}

TEST_F(Town, AFileThatIsNoMapIsRefused) {
    EXPECT_THAT(refusal_of_map(draw("<way")),
                HasSubstr("town.osm: cannot be read as an OpenStreetMap: XML parsing error at line 1"));
    EXPECT_THAT(refusal_of_map(draw(osm_way(1, {11, 12}, "highway=steps"))),
                HasSubstr("no road that the truck may use"));
    EXPECT_THAT(refusal_of_map(folder().write("cut.osm.pbf", "garbage")), HasSubstr("cannot be read"));
    EXPECT_THAT(refusal_of_map(folder().write("town.osm.bz2", "BZh91AY&SY")), HasSubstr("packed with bzip2"));
}

TEST_F(Town, AHistoryIsRefused) {
    const std::string history =
        R"(<way id="1" version="1"><nd ref="11"/><nd ref="12"/><tag k="highway" v="primary"/>)"
        R"(</way><way id="1" version="2" visible="false"/>)";
    EXPECT_THAT(refusal_of_map(draw(history)), HasSubstr("history"));
    EXPECT_THAT(refusal_of_map(folder().write("town.osh.pbf", "")), HasSubstr("history"));
}

TEST_F(Town, AMapIsKnownByItsTextAndMayBeGzipped) {
    const std::filesystem::path file = bypass("");
    EXPECT_EQ(blocks({folder().write("export.xml", folder().read("town.osm"))}, "11", "13"), 2);
    const std::string command = fmt::format("gzip '{}'", file.string());
    ASSERT_EQ(std::system(command.c_str()), 0);  // NOLINT(cert-env33-c,concurrency-mt-unsafe)
    EXPECT_EQ(blocks({folder().path() / "town.osm.gz"}, "11", "13"), 2);
}

TEST_F(Town, WaysWithMissingNodesGetAWarning) {
    draw(osm_way(1, {11, 12, 13}) + osm_way(2, {13, 1000, 15}));
    EXPECT_THAT(haul(at(1, 1), at(1, 3)).warnings,
                testing::ElementsAre(HasSubstr("town.osm: nodes are missing from 1 road (way 2)")));
    EXPECT_THAT(refusal_of_map(draw(osm_way(2, {1000, 1001}))), HasSubstr("nodes are missing"));
}

std::filesystem::path map_case(const std::string& name) {
    return std::filesystem::path(HAULPLAN_SOURCE) / "tests/cases/maps" / (name + ".json");
}

TEST(MapCases, HaveTheirKnownDistances) {
    for (const auto& [name, kilometres] :
         std::vector<std::pair<std::string, double>>{{"osm-snap-motorway", 10.819},
                                                     {"island-near", 3.467},
                                                     {"turn-pocket", 1.138},
                                                     {"osm-except-delivery", 16},
                                                     {"forward-yes", 3.033},
                                                     {"barrier", 5.257},
                                                     {"meridian-split", 4.258}}) {
        const Problem problem = read_problem(map_case(name));
        EXPECT_THAT(problem.warnings, testing::IsEmpty()) << name;
        EXPECT_NEAR(plan_on_roads(problem).distance, kilometres, 0.002) << name;
    }
}

TEST(MapCases, AWayThatJosmMarksAsDeletedIsNotDriven) {
    Problem problem = read_problem(map_case("deleted-way"));
    const auto network = std::make_shared<Network>(*problem.network);
    network->set_route(RouteChoice::shortest);
    problem.network = network;
    EXPECT_NEAR(plan_on_roads(problem).distance, 4.81, 0.005);
}

TEST(MapCases, AMapThatItsServerCutShortIsRefused) {
    EXPECT_THAT(input_error([] { static_cast<void>(read_problem(map_case("cut-short"))); }),
                testing::AllOf(HasSubstr("Query timed out"), testing::Not(HasSubstr("time_unit"))));
}

TEST(MapCases, AHubBeyondALowBridgeIsUnreachable) {
    const Plan plan = plan_on_roads(read_problem(map_case("osm-low-bridge")));
    ASSERT_EQ(plan.unserved.size(), 1U);
    EXPECT_EQ(plan.unserved[0].reason, reason::unreachable);
    EXPECT_THAT(plan.unserved[0].message,
                HasSubstr("way 113 has maxheight=2.8, and the truck is 3.9 m high"));
}

}  // namespace
}  // namespace haulplan::test
