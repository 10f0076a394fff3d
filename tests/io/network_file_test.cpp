#include <gmock/gmock.h>

#include "haulplan/haulplan.hpp"
#include "support/files.hpp"

namespace haulplan::test {
namespace {

using testing::HasSubstr;

/// Through zone 1 it would be 2 from node 3 to node 4; by road it is 15.
constexpr std::string_view tntp =
    "<NUMBER OF NODES> 5\r\n<FIRST THRU NODE>\t3\r\n<NUMBER OF LINKS> 5\r\n<END OF METADATA> ~ text\r\n\r\n"
    "~\tinit_node\tterm_node\tcapacity\tlength\tfree_flow_time\tfee\t;\r\n"
    "\t3\t1\t1.49999e+006\t1\t1\t0\t;\r\n"
    "1 4 9 1 inf 0;\r\n"
    "3 4 9 20 7 3\r\n"
    "3 4 9 1.5e+001 8 4 ;\r\n"
    "4 3 9 0 0 0 ;\r\n";

double distance(const Network& network, const std::string& from, const std::string& to) {
    return shortest_distances(network, {{from}, {to}}).between(from, to);
}

Network read(const std::string& name, std::string_view text, std::optional<std::string> cost = std::nullopt) {
    return read_network({Scratch().write(name, text), std::move(cost)});
}

std::string tntp_error(std::string_view from, std::string_view to) {
    std::string text(tntp);
    text.replace(text.find(from), from.size(), to);
    return input_error([&] { read("n.tntp", text); });
}

TEST(Tntp, ZonesAreNotDrivenThrough) {
    const Network network = read("n.tntp", tntp);
    EXPECT_EQ(distance(network, "3", "4"), 15);
    EXPECT_EQ(distance(network, "3", "1"), 1);
    EXPECT_EQ(distance(network, "1", "3"), 1);
}

TEST(Tntp, ADeclaredNodeWithoutLinksIsUnreachable) {
    EXPECT_EQ(distance(read("n.tntp", tntp), "3", "5"), unreachable);
}

TEST(Tntp, AnyColumnCanBeTheCost) {
    EXPECT_EQ(distance(read("n.tntp", tntp, "free_flow_time"), "3", "4"), 7);
    EXPECT_EQ(distance(read("n.tntp", tntp, "free_flow_time"), "1", "4"), unreachable);
    EXPECT_EQ(distance(read("n.tntp", tntp, "fee"), "3", "4"), 3);
    EXPECT_THAT(input_error([] { read("n.tntp", tntp, "toll"); }), HasSubstr(R"(there is no column "toll")"));
}

TEST(Tntp, ErrorsNameTheLine) {
    EXPECT_THAT(tntp_error("20", "-20"), HasSubstr("n.tntp:9: length: must not be negative"));
    EXPECT_THAT(tntp_error("20", "2O"), HasSubstr("n.tntp:9: length: expected a number"));
    EXPECT_THAT(tntp_error("1 4 9", "x 4 9"), HasSubstr("n.tntp:8: init_node: expected a node number"));
    EXPECT_THAT(tntp_error("20 7 3", ""), HasSubstr("n.tntp:9: a link needs"));
    EXPECT_THAT(tntp_error("4 3 9 0 0 0 ;\r\n", ""), HasSubstr("ends after 4 of the 5 links"));
}

TEST(LinkTable, TakesLengthOrDistanceOrANamedColumn) {
    EXPECT_EQ(distance(read("n.csv", "from,to,length\na,b,4\n"), "a", "b"), 4);
    EXPECT_EQ(distance(read("n.csv", "from,to,length\na,b,4\n"), "b", "a"), unreachable);
    EXPECT_EQ(distance(read("n.csv", "from,to,distance,two_way\na,b,5,yes\n"), "b", "a"), 5);
    EXPECT_EQ(distance(read("n.csv", "from,to,length,Toll\na,b,4,9\n", "toll"), "a", "b"), 9);
    EXPECT_THAT(input_error([] { read("n.csv", "from,to,length,two_way\na,b,4,maybe\n"); }),
                HasSubstr("n.csv:2: two_way: expected true or false"));
}

TEST(Route, TheQuickestKeepsItsTrueDistanceInEveryFormOfNetwork) {
    const Scratch folder;
    for (const auto& file : {folder.write("n.tntp", tntp),
                             folder.write("n.csv", "from,to,length,duration\n3,4,20,7\n3,4,15,8\n")}) {
        const Network network = read_network({.file = file, .route = RouteChoice::quickest});
        EXPECT_EQ(distance(network, "3", "4"), 20) << file;
        EXPECT_EQ(path_durations(network, {{"3"}, {"4"}}).between("3", "4"), 7) << file;
        EXPECT_THAT(input_error([&] {
                        static_cast<void>(
                            read_network({.file = file, .cost = "length", .route = RouteChoice::shortest}));
                    }),
                    HasSubstr("not both"));
    }
    for (const std::string roads :
         {R"("file": "n.csv")", R"("links": [{"from": 3, "to": 4, "distance": 20, "duration": 7},
                                                          {"from": 3, "to": 4, "distance": 15, "duration": 8}])"}) {
        const auto problem = [&](const std::string& keys) {
            const std::string network = roads + keys;
            return read_problem(folder.write("p.json", R"({"network": {)" + network + R"(}, "trucks": [],
                "shipments": [{"id": "s", "from": 3, "to": 4, "load": 1}]})"));
        };
        EXPECT_EQ(hub_distances(problem(""))->between("3", "4"), 15);
        EXPECT_EQ(hub_distances(parse_problem(problem_file(problem(R"(, "route": "quickest")"))))
                      ->between("3", "4"),
                  20);
        EXPECT_THAT(input_error([&] { problem(R"(, "route": "fastest")"); }),
                    HasSubstr(R"(network.route: expected "quickest")"));
        EXPECT_THAT(input_error([&] { problem(R"(, "route": "quickest", "cost": "length")"); }),
                    HasSubstr("not both"));
    }
}

Network with_geojson_nodes(const std::string& keys) {
    const Scratch folder;
    return read_network({.file = folder.write("n.csv", "from,to,length\n1,2,5\n"),
                         .nodes = folder.write("n.geojson", "{" + keys + "}")});
}

TEST(NodeFile, InGeoJsonAPropertyNamesTheNodeAndAFeatureMayHaveNoPoint) {
    const Network network = with_geojson_nodes(R"("features": [
        {"id": "0", "properties": {"id": 1}, "geometry": {"coordinates": [10, 50]}},
        {"id": "1", "properties": {"id": 2}, "geometry": null}])");
    EXPECT_THAT(network.nodes()[0].position, testing::Optional(testing::FieldsAre(10, 50, true)));
    EXPECT_FALSE(network.nodes()[1].position);
}

TEST(NodeFile, InGeoJsonProjectedPointsAreNotDegrees) {
    const auto is_in_degrees = [](const std::string& crs, const std::string& point) {
        const std::string named = crs.empty() ? "" : R"("crs": {"properties": {"name": ")" + crs + R"("}}, )";
        return with_geojson_nodes(named + R"("features": [{"id": 1, "geometry": {"coordinates": )" + point +
                                  "}}]")
            .nodes()[0]
            .position.value()
            .geographic;
    };
    EXPECT_FALSE(is_in_degrees("urn:ogc:def:crs:EPSG::27700", "[53, 18]"));
    EXPECT_FALSE(is_in_degrees("", "[530000, 180000]"));
    EXPECT_TRUE(is_in_degrees("urn:ogc:def:crs:OGC:1.3:CRS84", "[53, 18]"));
    EXPECT_TRUE(is_in_degrees("EPSG:4326", "[53, 18]"));
}

TEST(NodeFile, GivesCoordinatesInAnyOfThreeForms) {
    const Scratch folder;
    for (const auto& nodes :
         {folder.write("n.txt", "node\tX\tY\t;\n3\t1.5\t-2\t;\n99 0 0\n"),
          folder.write("n.csv", "id,lat,lon\n3,-2,1.5\n"),
          folder.write(
              "n.geojson",
              R"({"features": [{"properties": {"id": 3}, "geometry": {"coordinates": [1.5, -2]}}]})")}) {
        const Network network = read_network({.file = folder.write("net.tntp", tntp), .nodes = nodes});
        EXPECT_THAT(network.nodes()[network.find("3").value()].position,
                    testing::Optional(testing::FieldsAre(1.5, -2, testing::_)))
            << nodes;
    }
}

}  // namespace
}  // namespace haulplan::test
