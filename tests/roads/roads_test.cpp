#include <gmock/gmock.h>

#include <numbers>
#include <set>

#include "haulplan/haulplan.hpp"
#include "roads/many_to_many.hpp"
#include "roads/sweep.hpp"
#include "support/brute_force.hpp"
#include "support/files.hpp"
#include "support/problems.hpp"

namespace haulplan::test {
namespace {

void expect_floyd_warshall(const Network& network, std::size_t every) {
    std::vector<Hub> hubs;
    for (std::size_t node = 0; node < network.nodes().size(); node += every)
        hubs.push_back({network.nodes()[node].id});
    const HubMatrix matrix = shortest_distances(network, hubs, 2);
    const auto on_demand = legs_between(roads::TruckRoads(network), hubs, roads::Measures::distances, 2,
                                        roads::Storage::on_demand)
                               .distances;
    const auto expected = all_pairs(network);
    for (std::size_t from = 0; from < hubs.size(); ++from) {
        for (std::size_t to = 0; to < hubs.size(); ++to) {
            ASSERT_THAT(matrix.row(from)[to], testing::DoubleNear(expected[from * every][to * every], 1e-9));
            ASSERT_THAT(on_demand->at(from, to),
                        testing::DoubleNear(expected[from * every][to * every], 1e-9));
        }
    }
}

double length_of(const Network& network, const std::vector<std::string>& path) {
    double total = 0;
    for (std::size_t index = 1; index < path.size(); ++index) {
        const std::size_t from = network.find(path[index - 1]).value();
        double shortest = unreachable;
        for (const Network::Link& link : network.links()) {
            if (link.from == from && link.to == network.find(path[index]))
                shortest = std::min(shortest, link.distance);
        }
        if (index > 1 && !network.nodes()[from].through) return unreachable;
        total += shortest;
    }
    return total;
}

// With the duration added to ten thousand times each distance, the plain shortest path is the quickest of the
// shortest.
// Likewise with the two measures the other way round.
TEST(RouteChoices, TieByTheOtherMeasureAndReportIt) {
    for (const auto& [side, quickest] : {std::pair(6, false), {13, false}, {6, true}, {13, true}}) {
        const Network grid = random_grid(side, side);
        Network timed;
        timed.set_route(quickest ? RouteChoice::quickest : RouteChoice::shortest);
        Network blended;
        std::vector<Hub> hubs;
        for (const Network::Node& node : grid.nodes()) {
            for (Network* network : {&timed, &blended})
                network->set_through(network->add_node(node.id), node.through);
            hubs.push_back({node.id});
        }
        Random random(side);
        for (const Network::Link& link : grid.links()) {
            const double tenths = random.below(4);
            const double other = random.below(9);
            timed.add_link(hubs[link.from].id, hubs[link.to].id, quickest ? other : tenths / 10,
                           quickest ? tenths / 10 : other);
            blended.add_link(hubs[link.from].id, hubs[link.to].id, 10000 * tenths + other);
        }
        const HubMatrix others =
            quickest ? shortest_distances(timed, hubs, 2) : path_durations(timed, hubs, 2);
        const auto expected = all_pairs(blended);
        for (std::size_t cell = 0; cell < hubs.size() * hubs.size(); ++cell) {
            const double blend = expected[cell / hubs.size()][cell % hubs.size()];
            ASSERT_EQ(others.row(cell / hubs.size())[cell % hubs.size()],
                      blend == unreachable ? blend : std::fmod(blend, 10000));
        }
    }
}

TEST(Distances, BetweenFewHubsMatchFloydWarshall) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) expect_floyd_warshall(random_grid(seed, 9), 1 + seed % 7);
}

TEST(Distances, BetweenManyHubsMatchFloydWarshall) {
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        const Network network = random_grid(seed, 17);
        const roads::Graph graph(network, {});
        ASSERT_TRUE(roads::contract(graph.out(), 100 * graph.out().arcs()))
            << "the hierarchy is not what is tested";
        expect_floyd_warshall(network, 1 + seed % 2);
    }
}

TEST(Distances, AcrossAnUncontractedCoreMatchFloydWarshall) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        const Network network = random_grid(seed, 12);
        const roads::Graph graph(network, {});
        const auto hierarchy =
            roads::contract(graph.out(), 1000 * graph.out().arcs(), 10 + 5.0 * static_cast<double>(seed))
                .value();
        ASSERT_THAT(hierarchy.core, testing::AllOf(testing::Gt(0U), testing::Lt(graph.out().vertices() - 5)));
        std::vector<std::string> ids;
        std::vector<roads::Vertex> sources;
        std::vector<roads::Vertex> targets;
        for (std::size_t node = 0; node < network.nodes().size(); ++node) {
            ids.push_back(network.nodes()[node].id);
            sources.push_back(graph.departure(node));
            targets.push_back(graph.arrival(node));
        }
        HubMatrix matrix(ids);
        roads::sweep(hierarchy, sources, targets, {&matrix}, 2);
        const auto expected = all_pairs(network);
        for (std::size_t from = 0; from < ids.size(); ++from) {
            matrix.row(from)[from] = 0;
            ASSERT_THAT(matrix.row(from), testing::Pointwise(testing::DoubleNear(1e-9), expected[from]));
        }
    }
}

TEST(Distances, InAGraphTooDenseToContractMatchFloydWarshall) {
    Random random(1);
    Network network;
    for (int pair = 0; pair < 110 * 110; ++pair)
        network.add_link(std::to_string(pair / 110), std::to_string(pair % 110), 1 + random.fraction());
    const roads::Graph graph(network, {});
    ASSERT_FALSE(roads::contract(graph.out(), 110 * graph.out().arcs()));
    expect_floyd_warshall(network, 1);
}

TEST(Distances, TwoHubsInOneZoneAreAtTheSamePlace) {
    Network network;
    network.add_link("zone", "road", 2);
    network.add_link("road", "zone", 2);
    network.set_through(0, false);
    EXPECT_EQ(shortest_distances(network, {{.id = "a", .node = "zone"}, {.id = "b", .node = "zone"}})
                  .between("a", "b"),
              0);
}

TEST(Distances, WithoutRoadsAreStraightLines) {
    Problem problem{.hubs = {{"a", Position{1, 1}}, {"b", Position{4, 5}}},
                    .shipments = {{"s", "a", "b", {1}}}};
    EXPECT_DOUBLE_EQ(hub_distances(problem)->between("a", "b"), 5);
    // Over the pole from 60 degrees north is a sixth of a great circle.
    problem.hubs = {{"a", Position{10, 60, true}}, {"b", Position{-170, 60, true}}};
    EXPECT_NEAR(hub_distances(problem)->between("a", "b"), 6371.0088 * std::numbers::pi / 3, 1e-6);
}

TEST(RoadPaths, FollowLinksAvoidZonesAndAddUpToTheRoute) {
    const auto network = std::make_shared<Network>(random_grid(4, 10));
    const Plan plan = solve(generate(network, {.shipments = 15}), {.iterations = 500, .road_paths = true});
    ASSERT_FALSE(plan.routes.empty());
    for (const Route& route : plan.routes) {
        double total = 0;
        for (std::size_t index = 1; index < route.stops.size(); ++index) {
            const std::vector<std::string>& path = route.stops[index].path;
            ASSERT_FALSE(path.empty());
            EXPECT_EQ(std::pair(path.front(), path.back()),
                      std::pair(route.stops[index - 1].hub, route.stops[index].hub));
            total += length_of(*network, path);
        }
        EXPECT_NEAR(total, route.distance, 1e-9);
    }
}

TEST(Generate, GivesDistinctLanesThatCanAllBeServed) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        const auto network = std::make_shared<Network>(random_grid(seed, 8));
        const std::string depot = generate(network, {}).shipments.front().from;
        const Problem problem =
            generate(network, {.shipments = 80, .depot = depot, .seed = seed, .mixed_fleet = seed % 2 == 0});
        const auto distance = all_pairs(*network);
        const auto reachable = [&](const std::string& from, const std::string& to) {
            return distance[network->find(from).value()][network->find(to).value()] != unreachable;
        };
        std::set<std::pair<std::string, std::string>> lanes;
        for (const Shipment& shipment : problem.shipments) {
            EXPECT_NE(shipment.from, shipment.to);
            EXPECT_TRUE(reachable(depot, shipment.from) && reachable(shipment.from, shipment.to) &&
                        reachable(shipment.to, depot));
            lanes.emplace(shipment.from, shipment.to);
        }
        EXPECT_EQ(lanes.size(), 80U);
    }
}

TEST(Generate, RefusesMoreShipmentsThanLanes) {
    const auto network = on_a_line({}, {}, std::nullopt).network;
    EXPECT_EQ(generate(network, {.shipments = 1640}).shipments.size(), 1640U);
    EXPECT_THAT(input_error([&] { static_cast<void>(generate(network, {.shipments = 1641})); }),
                testing::HasSubstr("has 1640"));
}

}  // namespace
}  // namespace haulplan::test
