#include "support/relays.hpp"

#include "haulplan/io.hpp"
#include "support/days.hpp"
#include "support/working_rules.hpp"
#include "system/random.hpp"

namespace haulplan::test {

Problem swap_problem() {
    return parse_problem(R"({"hubs": [{"id": "Dock", "x": 50, "y": 0, "transfer": {"time": 10, "cost": 5}},
            {"id": "West", "x": 0, "y": 0}, {"id": "East", "x": 100, "y": 0}],
        "trucks": [{"id": "west", "capacity": 9, "start": "West", "end": "West", "shift": [0, 120]},
                   {"id": "east", "capacity": 9, "start": "East", "end": "East", "shift": [0, 120]}],
        "shipments": [{"id": "a", "from": "West", "to": "East", "load": 9},
                      {"id": "b", "from": "East", "to": "West", "load": 9}]})");
}

Problem random_relay_day(std::uint64_t seed, std::size_t shipments, double rules) {
    constexpr double apart = 300;
    Problem problem = random_day(seed, {.shipments = shipments});
    Random random(seed);
    for (Hub& hub : problem.hubs) hub.position->x += hub.id != "0" && random.chance(0.5) ? apart : 0;
    problem.hubs.push_back({"far", Position{apart, 0}});
    for (int dock = random.below(2); dock < 2; ++dock) {
        problem.hubs.push_back({.id = "dock" + std::to_string(dock),
                                .position = Position{apart / 2, 30 * random.fraction()},
                                .transfer = Transfer{10.0 * random.below(2), 1.0 * random.below(3),
                                                     random.chance(0.3) ? 1 : unlimited}});
    }
    for (Truck truck : std::vector(problem.trucks)) {
        truck.id += "-far";
        truck.start = truck.end = "far";
        problem.trucks.push_back(std::move(truck));
    }
    for (Truck& truck : problem.trucks) truck.max_distance = std::max(truck.max_distance, 500.0);
    for (Shipment& shipment : problem.shipments) {
        if (shipment.from.empty()) shipment.from = "0";
        shipment.collected.clear();
    }
    add_working_rules(problem, seed, rules, 15);
    return problem;
}

}  // namespace haulplan::test
