#include <fmt/format.h>
#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/town.hpp"

namespace haulplan::test {
namespace {

using testing::HasSubstr;

class Snapping : public Town {
protected:
    /// Why the problem's only shipment is unserved.
    static std::string cause_in(const Problem& problem) {
        const Plan plan = plan_on_roads(problem);
        if (plan.unserved.empty()) return "served";
        EXPECT_EQ(plan.unserved[0].reason, reason::unreachable);
        return plan.unserved[0].message;
    }
};

TEST_F(Snapping, TakesTheNearestPointThatCanBeReachedAndLeft) {
    // Way 2 is an island, and way 3 leads nowhere.
    draw(osm_way(1, {11, 15}) + osm_way(2, {22, 23}) + osm_way(3, {15, 25}, "oneway=yes") +
         osm_way(4, {11, 21}));
    const Problem problem = haul(at(1.9, 2.5), at(1.8, 4.9));
    EXPECT_THAT(problem.warnings, testing::IsEmpty());
    const Plan plan = plan_on_roads(problem);
    EXPECT_NEAR(plan.distance, 2.4 * block, 1e-6);
    EXPECT_THAT(plan.routes.at(0).stops.at(1).path,
                testing::ElementsAre("@0.001000,10.002500", "@0.001000,10.004900"));

    EXPECT_THAT(haul(at(1, 1), at(-9, 3)).warnings,
                testing::ElementsAre(
                    HasSubstr(R"(hubs[1]: hub "b" is far from the roads: it snaps to one 1.11 km)")));
    EXPECT_THAT(input_error([&] { static_cast<void>(haul(at(1, 1), R"("lat": 10.003, "lon": 0.001)")); }),
                HasSubstr("swapped"));
}

TEST_F(Snapping, PassesOverRoadsWhereNoTruckStops) {
    for (const char* tags : {"highway=motorway|oneway=no", "highway=primary_link",
                             "highway=trunk|motorroad=yes", "tunnel=yes", "bridge=viaduct", "access=no"}) {
        bypass(tags);
        EXPECT_EQ(haul(at(5, 1), at(1.2, 2)).hubs[1].node, "22") << tags;
    }
    for (const char* tags : {"bridge=no", "highway=service|access=private"}) {
        bypass(tags);
        EXPECT_EQ(haul(at(5, 1), at(1.2, 2)).hubs[1].node, "12") << tags;
    }
}

TEST_F(Snapping, LeavesAHubBeyondALimitOrAFerryAndNamesTheCause) {
    const auto beyond = [&](const std::string& way, const std::string& node = "") {
        draw(osm_way(1, {91, 11}) + osm_way(2, {11, 12, 13}, way) + osm_way(3, {13, 14}), node);
        return cause_in(haul(at(9, 1), at(1, 4)));
    };
    EXPECT_THAT(beyond("maxweight=7.5"),
                HasSubstr(R"(truck "t": way 2 has maxweight=7.5, and the truck weighs 12 t)"));
    EXPECT_THAT(beyond("hgv=no"), HasSubstr("way 2 has hgv=no"));
    EXPECT_THAT(beyond("route=ferry"), HasSubstr("way 2 is a ferry"));
    EXPECT_THAT(beyond("", "maxwidth=2.1"),
                HasSubstr("on way 2, node 12 has maxwidth=2.1, and the truck is 2.5 m wide"));
    // A bollard is no limit: what lies behind it is joined to nothing.
    EXPECT_EQ(beyond("", "barrier=bollard"), "served");
}

TEST_F(Snapping, StopsRoundTheCornerOnlyIfNoTruckForTheOrderMayUseTheStreet) {
    draw(osm_way(1, {91, 11}) + osm_way(2, {11, 19}, "maxweight=3.5"));
    const std::string rigid = R"({"id": "rigid", "capacity": 9})";
    const auto with_van = [&](double capacity) {
        return fmt::format(R"({}, {{"id": "van", "capacity": {}, "profile": {{"weight": 3}}}})", rigid,
                           capacity);
    };
    EXPECT_NEAR(plan_on_roads(haul(at(9, 1), at(1, 2), rigid)).distance, 8 * block, 1e-6);
    EXPECT_NEAR(plan_on_roads(haul(at(9, 1), at(1, 2), with_van(0.5))).distance, 8 * block, 1e-6);
    EXPECT_EQ(haul(at(9, 1), at(1, 2), with_van(1)).hubs[1].node, "@0.001000,10.002000");
    EXPECT_THAT(cause_in(haul(at(9, 1), at(1, 8), rigid)), HasSubstr("way 2 has maxweight=3.5"));
}

TEST_F(Snapping, StaysOutOfACarParkBehindAHeightBar) {
    draw(osm_way(1, {91, 11}) + osm_way(2, {11, 12, 22}, "highway=service|service=parking_aisle"),
         "barrier=height_restrictor|maxheight=2.1");
    EXPECT_NEAR(plan_on_roads(haul(at(9, 1), at(2, 2))).distance, 7 * block, 1e-6);
}

TEST_F(Snapping, KeepsEachOfTwoSeparateNetworksThatHasItsOwnTruckAndWork) {
    draw(osm_way(1, {11, 12, 13, 14, 15}) + osm_way(2, {21, 23}));
    const Problem problem = problem_with(fmt::format(
        R"("hubs": [{{"id": "a", {}}}, {{"id": "b", {}}}, {{"id": "c", {}}}, {{"id": "d", {}}}],
        "trucks": [{{"id": "main", "capacity": 1, "start": "a"}}, {{"id": "isle", "capacity": 1, "start": "c"}}],
        "shipments": [{{"id": "s", "from": "a", "to": "b", "load": 1}}, {{"id": "t", "from": "c", "to": "d", "load": 1}}])",
        at(1, 1), at(1, 5), at(2, 1), at(2, 3)));
    EXPECT_EQ(problem.hubs[2].node, "21");
    EXPECT_EQ(problem.hubs[3].node, "23");
}

TEST_F(Snapping, MovesAYardOnAScrapOfRoadToTheWork) {
    draw(osm_way(1, {11, 12, 13, 14, 15}) + osm_way(2, {51, 52}, "highway=service"));
    const Problem problem = problem_with(fmt::format(
        R"("hubs": [{{"id": "yard", {}}}, {{"id": "b", {}}}], "depot": "yard", "trucks": [{{"id": "t", "capacity": 1}}],
        "shipments": [{{"id": "s", "from": "yard", "to": "b", "load": 1}}])",
        at(5, 1), at(1, 5)));
    EXPECT_EQ(problem.hubs[0].node, "11");
    EXPECT_THAT(problem.warnings, testing::ElementsAre(HasSubstr("0.44 km away, since a truck cannot get")));
}

TEST_F(Snapping, KnowsAPointOfAPathByItsName) {
    bypass("");
    const Problem problem = haul(R"("node": "@0.001000,10.001500")", at(1, 3));
    EXPECT_NEAR(plan_on_roads(problem).distance, 1.5 * block, 1e-6);
}

TEST_F(Snapping, WorksOnAWayThatCrossesTheDateLine) {
    folder().write("town.osm", R"(<osm version="0.6"><node id="1" lat="0" lon="179.998"/>)"
                               R"(<node id="2" lat="0" lon="-179.998"/>)" +
                                   osm_way(1, {1, 2}) + "</osm>");
    const Problem problem = haul(R"("lat": 0.0001, "lon": 179.999)", R"("lat": 0, "lon": -179.9995)");
    EXPECT_NEAR(plan_on_roads(problem).distance, 1.5 * block, 1e-6);
}

}  // namespace
}  // namespace haulplan::test
