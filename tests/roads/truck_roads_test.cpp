#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <map>

#include "haulplan/haulplan.hpp"
#include "io/native/archive.hpp"
#include "model/rules.hpp"
#include "roads/dijkstra.hpp"
#include "roads/pruning.hpp"
#include "support/town.hpp"
#include "system/random.hpp"

// The ways that trucks take on a map, and their figures.

namespace haulplan::test {
namespace {

using testing::HasSubstr;

class Driving : public Town {
protected:
    static Rerouting after(const Problem& problem, const std::string& events) {
        return reroute(problem, plan_on_roads(problem), parse_events(events, problem),
                       {.iterations = 200, .threads = 1});
    }

    /// Each block is a way of its own, with random tags.
    // NOLINTNEXTLINE(modernize-use-nodiscard): it is called to make the file.
    std::filesystem::path random_town(Random& random) const {
        const std::vector<std::string> kinds{"",
                                             "",
                                             "highway=primary",
                                             "highway=tertiary|oneway=yes",
                                             "oneway=-1",
                                             "highway=service",
                                             "access=private",
                                             "highway=secondary|maxheight=3",
                                             "hgv=destination",
                                             "maxweight=7.5",
                                             "highway=primary|bridge=yes"};
        std::string ways;
        for (int node = 11; node <= 99; ++node) {
            if (node % 10 == 0) continue;
            if (node % 10 < 9) ways += osm_way(100 + node, {node, node + 1}, random.pick(kinds));
            if (node < 90) ways += osm_way(200 + node, {node, node + 10}, random.pick(kinds));
        }
        return draw(ways, "highway=traffic_signals");
    }
};

/// Along the straight lines between the nodes.
double kilometres_along(const Network& network, const std::vector<std::string>& path) {
    double degrees = 0;
    for (std::size_t index = 1; index < path.size(); ++index) {
        const Position from = network.nodes()[network.find(path[index - 1]).value()].position.value();
        const Position to = network.nodes()[network.find(path[index]).value()].position.value();
        degrees += std::hypot(to.x - from.x, to.y - from.y);
    }
    return degrees * 1000 * block;
}

TEST_F(Driving, IsByTheQuickestWayWithItsOwnKilometres) {
    const auto file = draw(osm_way(1, {11, 15}, "maxspeed=10") +
                           osm_way(2, {11, 21, 25, 15}, "highway=primary|maxspeed=60"));
    EXPECT_NEAR(plan_on_roads(haul(at(1, 1), at(1, 5))).distance, 6 * block, 1e-6);
    EXPECT_NEAR(seconds({file}, "11", "15"), 6 * block / 60 * 3600, 1e-4);
    EXPECT_EQ(blocks({.file = file, .route = RouteChoice::shortest}, "11", "15"), 4);
    EXPECT_NEAR(seconds({.file = file, .route = RouteChoice::shortest}, "11", "15"), 4 * block / 10 * 3600,
                1e-4);
    EXPECT_EQ(blocks({file, "length"}, "11", "15"), 4);
    // Six blocks at a kilometre a minute.
    EXPECT_EQ(blocks({file, "duration"}, "11", "15"), 6);
}

TEST_F(Driving, AVanTakesTheLowBridgeAndTheRigidGoesRound) {
    bypass("maxheight=3");
    const Problem problem = haul(at(1, 1), at(1, 3), R"({"id": "rigid", "capacity": 1},
        {"id": "van", "capacity": 1, "profile": {"height": 2.6}}, {"id": "car", "capacity": 1, "profile": {"height": 2}},
        {"id": "artic", "capacity": 1, "profile": {"height": 4, "weight": 40}})");
    for (const Problem& form : {problem, io::unpack(io::pack(problem))}) {
        const Matrices matrices = hub_matrices(form);
        const auto own = [&](std::size_t truck) { return &matrices_of(form.trucks[truck], matrices); };
        EXPECT_NEAR(own(0)->distances->between("a", "b"), 4 * block, 1e-6);
        EXPECT_NEAR(own(1)->distances->between("a", "b"), 2 * block, 1e-6);
        EXPECT_EQ(own(1), own(2));
        EXPECT_EQ(own(0), own(3));
    }
    const std::vector<Stop> stops{{.hub = "a"}, {.hub = "b"}};
    Plan plan{.routes = {{.truck = "rigid", .stops = stops}, {.truck = "van", .stops = stops}}};
    add_road_paths(problem, plan);
    EXPECT_THAT(plan.routes[0].stops[1].path, testing::ElementsAre("11", "21", "22", "23", "13"));
    EXPECT_THAT(plan.routes[1].stops[1].path, testing::ElementsAre("11", "12", "13"));
}

TEST_F(Driving, TrucksShareAMatrixIfTheirLimitsBindOnNoLeg) {
    bypass("maxheight=3");
    const Problem problem =
        haul(at(5, 1), at(2, 1), R"({"id": "van", "capacity": 1, "profile": {"height": 2.6}})");
    EXPECT_THAT(hub_matrices(problem).of_profiles, testing::IsEmpty());
}

TEST_F(Driving, ATrucksTopSpeedIsItsOwnButAStatedDurationIsForAll) {
    draw(osm_way(1, {11, 19}, "highway=primary|maxspeed=60"));
    Problem problem = haul(at(1, 1), at(1, 9), R"({"id": "slow", "capacity": 1, "profile": {"speed": 30}})");
    const auto minutes_after = [&](const RoadChange& change) {
        const auto network = std::make_shared<Network>(*problem.network);
        change_road(*network, change);
        problem.network = network;
        const Matrices matrices = hub_matrices(problem);
        return matrices_of(problem.trucks[0], matrices).times().between("a", "b");
    };
    EXPECT_NEAR(minutes_after({.way = 1, .slowdown = 3}), 3 * 8 * block / 30 * 60, 1e-6);
    EXPECT_NEAR(minutes_after({.from = "11", .to = "19", .duration = 7}), 7, 1e-9);
}

TEST_F(Driving, MilesAreTheUnitOfFiguresAndOfChanges) {
    bypass("");
    Problem problem = haul(at(1, 1), at(1, 3));
    const double minutes = hub_matrices(problem).times().between("a", "b");
    problem.distance_unit = DistanceUnit::miles;
    EXPECT_NEAR(plan_on_roads(problem).cost, 2 * block / 1.609344, 1e-6);
    EXPECT_NEAR(hub_distances(problem)->between("a", "b"), 2 * block / 1.609344, 1e-6);
    EXPECT_NEAR(hub_matrices(problem).times().between("a", "b"), minutes, 1e-9);
    EXPECT_NEAR(after(problem, R"({"changed_links": [{"from": 11, "to": 12, "distance": 5}]})").plan.cost,
                5 + block / 1.609344, 1e-6);

    problem.network = nullptr;
    EXPECT_NEAR(hub_distances(problem)->between("a", "b"), 2 * block / 1.609344, 1e-6);
    problem.hubs = {{"a", Position{1, 1}}, {"b", Position{4, 5}}};
    EXPECT_EQ(hub_distances(problem)->between("a", "b"), 5);
}

TEST_F(Driving, ARoadIsClosedByItsWayAPointOrItsNodesAndStaysSoInTheSavedProblem) {
    bypass("");
    const Problem problem = haul(at(1.5, 0.9), at(0.9, 3.5));
    EXPECT_NEAR(plan_on_roads(problem).cost, 3 * block, 1e-6);
    for (const char* road : {R"("way": 1)", R"("lat": 0.0011, "lon": 10.0014)", R"("from": 12, "to": 13)",
                             R"("from": 12, "to": "@0.001000,10.002500")"}) {
        const Rerouting result = after(
            problem,
            fmt::format(
                R"({{"closed_links": [{{{}}}], "new_hubs": [{{"id": "c", "lat": 0.002, "lon": 10.0025}}],
            "new_shipments": [{{"id": "n", "from": "c", "to": "b", "load": 0}}]}})",
                road));
        EXPECT_NEAR(result.plan.cost, 4 * block, 1e-6) << road;
        EXPECT_THAT(check(parse_problem(problem_file(result.problem)), result.plan).faults,
                    testing::IsEmpty());
    }
}

TEST_F(Driving, AClosureThatCutsAHubOffIsNamed) {
    bypass("");
    EXPECT_THAT(after(haul(at(1, 1), at(1, 4)), R"({"closed_links": [{"way": 4}]})").plan.unserved,
                testing::ElementsAre(testing::Field(&Unserved::message, HasSubstr("way 4 is closed"))));
}

TEST_F(Driving, ClosingOneBoreOfATunnelSaysThatTheOtherIsOpen) {
    const std::string bore = "highway=primary|oneway=yes|tunnel=yes";
    draw(osm_way(1, {21, 12, 14, 25}, bore) + osm_way(2, {25, 24, 22, 21}, bore) +
         osm_way(3, {21, 91, 95, 25}));
    const Problem problem = haul(at(2, 5), at(2, 1));
    const auto about_the_other = testing::Field(&Repair::Change::message, HasSubstr("way 2 beside it"));
    const Rerouting one = after(problem, fmt::format(R"({{"closed_links": [{{{}}}]}})", at(1, 3)));
    EXPECT_NEAR(one.plan.cost, 4 * block, 1e-6);
    EXPECT_THAT(one.plan.repair.value().changes, testing::Contains(about_the_other));
    const Rerouting both =
        after(problem, fmt::format(R"({{"closed_links": [{{{}, "two_way": true}}]}})", at(1, 3)));
    EXPECT_NEAR(both.plan.cost, 18 * block, 1e-6);
    EXPECT_THAT(both.plan.repair.value().changes, testing::Not(testing::Contains(about_the_other)));
}

Problem scattered_work(const std::filesystem::path& file, Random& random, int hubs, RouteChoice route) {
    const auto network = std::make_shared<Network>(read_network({.file = file, .route = route}));
    Problem problem{.network = network, .trucks = {{"rigid", {1}}, {"van", {1}}}, .clock = {.unit = 60}};
    problem.trucks[1].profile = {.weight = 3, .height = 2.5, .speed = 60};
    for (int hub = 0; hub < hubs; ++hub) {
        const Position point{10.001 + 0.008 * random.fraction(), 0.001 + 0.008 * random.fraction(), true};
        problem.hubs.push_back({fmt::format("h{}", hub), point});
        problem.shipments.push_back({fmt::format("s{}", hub), "h0", problem.hubs.back().id, {1}});
    }
    snap_hubs(*network, problem.hubs);
    return problem;
}

// With 120 hubs the matrices come from a hierarchy, and the paths always from plain searches.
TEST_F(Driving, InRandomTownsEachTrucksPathsHaveTheLengthsInItsMatrix) {
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        Random random(seed);
        const Problem problem = scattered_work(random_town(random), random, seed < 4 ? 120 : 20,
                                               seed % 2 == 0 ? RouteChoice::quickest : RouteChoice::shortest);
        const Matrices matrices = hub_matrices(problem, 2);
        for (const Truck& truck : problem.trucks) {
            Plan plan{.routes = {{.truck = truck.id}}};
            std::vector<Stop>& stops = plan.routes[0].stops;
            while (stops.size() < 100) stops.push_back({.hub = random.pick(problem.hubs).id});
            add_road_paths(problem, plan, 1);
            for (std::size_t stop = 1; stop < stops.size(); ++stop) {
                const std::vector<std::string>& path = stops[stop].path;
                ASSERT_THAT(
                    matrices_of(truck, matrices).distances->between(stops[stop - 1].hub, stops[stop].hub),
                    testing::DoubleNear(path.empty() ? unreachable : kilometres_along(*problem.network, path),
                                        1e-6))
                    << seed;
            }
        }
    }
}

TEST_F(Driving, InRandomTownsTheQuickestWayIsNeverSlowerNorTheShortestLonger) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        Random random(seed);
        const auto file = random_town(random);
        Random same = random;
        const Matrices quickest = hub_matrices(scattered_work(file, random, 20, RouteChoice::quickest), 1);
        const Matrices shortest = hub_matrices(scattered_work(file, same, 20, RouteChoice::shortest), 1);
        for (std::size_t cell = 0; cell < 400; ++cell) {
            ASSERT_LE(quickest.times().row(cell / 20)[cell % 20],
                      shortest.times().row(cell / 20)[cell % 20] + 1e-7);
            ASSERT_LE(shortest.distances->row(cell / 20)[cell % 20],
                      quickest.distances->row(cell / 20)[cell % 20] + 1e-7);
        }
    }
}

TEST_F(Driving, InRandomTownsPruningChangesNoPath) {
    const auto lengths_in = [](const roads::TurnGraph& graph) {
        std::vector<std::vector<roads::Arc<roads::TimedLength>>> out(graph.nodes.size());
        for (const roads::TurnGraph::Move& move : graph.moves)
            out[move.tail].push_back({move.head, move.length});
        roads::Dijkstra<roads::TimedLength> search(out.size());
        std::vector<double> lengths;
        for (const roads::TurnGraph::Stop& from : graph.stops) {
            search.run(out, from.departure, [](roads::Vertex) { return false; });
            for (const roads::TurnGraph::Stop& to : graph.stops)
                lengths.push_back(search.distance(to.arrival).order);
        }
        return lengths;
    };
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        Random random(seed);
        const Network network = read_network({random_town(random)});
        std::vector<std::size_t> stops(2 + seed / 2);
        for (std::size_t& node : stops)
            node = random.below(static_cast<std::uint32_t>(network.nodes().size()));
        roads::TurnGraph graph = turn_graph(roads::TruckRoads(network), stops);
        const std::vector<double> expected = lengths_in(graph);
        prune(graph);
        ASSERT_EQ(lengths_in(graph), expected) << seed;
    }
}

TEST_F(Driving, InRandomTownsATruckThatNoLimitStopsGetsBetweenAllSnappedHubs) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        Random random(seed);
        const Problem problem = scattered_work(random_town(random), random, 30, RouteChoice::quickest);
        const Matrices matrices = hub_matrices(problem, 1);
        const HubMatrix& distances = *matrices_of(problem.trucks[1], matrices).distances;
        for (std::size_t from = 0; from < distances.size(); ++from)
            ASSERT_THAT(distances.row(from), testing::Each(testing::Lt(unreachable))) << seed;
    }
}

TEST(PublicMaps, InBaltimoreLegsBetweenStreetsUseNoServiceRoad) {
    const std::filesystem::path file = public_data() / "data/osm/baltimore.osm.pbf";
    if (!std::filesystem::exists(file)) GTEST_SKIP() << "no public data";
    const Problem problem = generate(std::make_shared<Network>(read_network({file})), {.shipments = 60});
    const Network& network = *problem.network;
    std::map<std::pair<std::string, std::string>, const Network::Link*> links;
    for (const Network::Link& link : network.links())
        links[{network.nodes()[link.from].id, network.nodes()[link.to].id}] = &link;
    const Plan plan =
        solve(problem, {.method = Method::search, .iterations = 10, .threads = 1, .road_paths = true});
    EXPECT_THAT(plan.unserved, testing::IsEmpty());
    double driven = 0;
    for (const Route& route : plan.routes) {
        for (const Stop& stop : route.stops) {
            std::string kinds;
            for (std::size_t index = 1; index < stop.path.size(); ++index) {
                const Network::Link& link = *links.at({stop.path[index - 1], stop.path[index]});
                driven += link.distance;
                kinds += link.local ? 'l' : 'p';
            }
            EXPECT_THAT(kinds, testing::MatchesRegex("l*p*l*"));
        }
    }
    EXPECT_NEAR(driven, plan.distance, 1e-6);
}

}  // namespace
}  // namespace haulplan::test
