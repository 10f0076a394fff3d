#include <haulplan/haulplan.hpp>
#include <iostream>

int main() try {
    auto roads = std::make_shared<haulplan::Network>();
    roads->add_link("mill", "town", 12);
    roads->add_link("town", "port", 7);

    const haulplan::Problem problem{
        .network = roads,
        .cost_per_distance = 2,
        .trucks = {{.id = "van", .capacity = {900}, .count = 2, .rent = 40}},
        .shipments = {{.id = "flour", .from = "mill", .to = "port", .load = {500}},
                      {.id = "bread", .from = "town", .to = "port", .load = {300}}},
    };
    const haulplan::Plan plan = haulplan::solve(problem, {.time_limit = 1});

    for (const haulplan::Route& route : plan.routes) {
        for (const haulplan::Stop& stop : route.stops) {
            std::cout << route.truck << ": " << name(stop.action) << " of " << stop.shipment << " at "
                      << stop.hub << '\n';
        }
    }
    std::cout << "cost " << plan.cost << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
