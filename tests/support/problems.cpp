#include "support/problems.hpp"

#include <fmt/format.h>

namespace haulplan::test {

Problem on_a_line(std::vector<Truck> trucks, std::vector<Shipment> shipments,
                  std::optional<std::string> depot) {
    auto road = std::make_shared<Network>();
    for (int place = 0; place < 40; ++place) {
        road->add_link(std::to_string(place), std::to_string(place + 1), 1);
        road->add_link(std::to_string(place + 1), std::to_string(place), 1);
    }
    return {.network = road,
            .depot = std::move(depot),
            .trucks = std::move(trucks),
            .shipments = std::move(shipments)};
}

Problem random_problem(std::uint64_t seed, const Shape& shape) {
    Random random(seed);
    std::vector<std::string> hubs;
    while (hubs.size() < shape.hubs) hubs.push_back(fmt::format("h{}", hubs.size()));
    auto matrix = std::make_shared<HubMatrix>(hubs);
    for (std::size_t from = 0; from < shape.hubs; ++from) {
        for (std::size_t to = 0; to < shape.hubs; ++to) {
            if (from != to)
                matrix->row(from)[to] = random.chance(shape.missing) ? unreachable : random.below(400) / 10.0;
        }
    }

    Problem problem{.distances = matrix,
                    .cost_per_distance = random.pick(std::vector{1.0, 1.0, 1.0, 0.3, 2.5, 0.0})};
    if (random.chance(0.5)) problem.depot = random.pick(hubs);
    const std::size_t dimensions = 1 + random.below(3);
    const auto amounts = [&](int least, int most) {
        Amounts values(dimensions);
        for (double& value : values) value = least + random.below(10 * (most - least) + 1) / 10.0;
        return values;
    };
    for (int type = random.below(3); type >= 0; --type) {
        const double rent = random.below(random.pick(std::vector{1, 10, 60, 500}));
        problem.trucks.push_back(
            {fmt::format("t{}", type), amounts(4, shape.capacity), 1 + random.below(3), rent});
    }
    while (problem.shipments.size() < shape.shipments) {
        problem.shipments.push_back({fmt::format("s{}", problem.shipments.size()), random.pick(hubs),
                                     random.pick(hubs), amounts(0, 6)});
    }
    return problem;
}

Network random_grid(std::uint64_t seed, int side) {
    Random random(seed);
    Network network;
    const auto street = [&](int from, int to) {
        for (int copies = random.pick(std::vector{0, 1, 1, 1, 1, 1, 2}); copies > 0; --copies) {
            network.add_link(std::to_string(from), std::to_string(to),
                             random.chance(0.1) ? 0 : 10 * random.fraction());
        }
    };
    for (int node = 0; node < side * side; ++node) {
        network.set_through(network.add_node(std::to_string(node)), !random.chance(0.1));
        for (const int other : {node % side == 0 ? node : node - 1, node - side}) {
            if (other < 0) continue;
            street(node, other);
            street(other, node);
        }
    }
    return network;
}

}  // namespace haulplan::test
