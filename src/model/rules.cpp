#include "model/rules.hpp"

namespace haulplan {
namespace {

const std::string* terminal(const std::optional<std::string>& own, const Problem& problem) {
    const std::optional<std::string>& hub = own ? own : problem.depot;
    return hub && !hub->empty() ? &*hub : nullptr;
}

bool same_hub(const std::string* a, const std::string* b) {
    return a == nullptr || b == nullptr ? a == b : *a == *b;
}

bool time_binds_truck(const Truck& truck) {
    return truck.shift.to != unlimited || !truck.breaks.empty() || truck.max_duration != unlimited ||
           truck.max_driving_time != unlimited || truck.cost_per_time > 0 ||
           truck.cost_per_driving_time > 0 || truck.cost_per_service_time > 0;
}

bool time_binds_shipment(const Shipment& shipment) {
    return !shipment.pickup_windows.empty() || !shipment.delivery_windows.empty() ||
           shipment.max_ride_time != unlimited;
}

}  // namespace

const std::string* start_of(const Problem& problem, const Truck& truck) {
    return terminal(truck.start, problem);
}

const std::string* end_of(const Problem& problem, const Truck& truck) {
    return terminal(truck.end, problem);
}

std::unordered_set<std::string_view> laden_trucks(const Problem& problem) {
    std::unordered_set<std::string_view> laden;
    for (const Shipment& shipment : problem.shipments) {
        if (shipment.on_board) laden.insert(*shipment.on_board);
    }
    return laden;
}

bool has_times(const Problem& problem) {
    const auto timed_truck = [](const Truck& truck) {
        return time_binds_truck(truck) || truck.shift.from > 0;
    };
    const auto timed_shipment = [](const Shipment& shipment) {
        return time_binds_shipment(shipment) || shipment.pickup_service + shipment.delivery_service +
                                                        shipment.pickup_setup + shipment.delivery_setup >
                                                    0;
    };
    return problem.durations || problem.clock.unit || std::ranges::any_of(problem.trucks, timed_truck) ||
           std::ranges::any_of(problem.shipments, timed_shipment);
}

bool has_fleet_rules(const Problem& problem) {
    const auto truck_has = [&](const Truck& truck) {
        const Truck& first = problem.trucks.front();
        const std::string* const base = start_of(problem, first);
        return time_binds_truck(truck) || truck.max_distance != unlimited || truck.max_stops != unlimited ||
               truck.matrices.distances || distance_rate(problem, truck) != distance_rate(problem, first) ||
               !same_hub(start_of(problem, truck), base) || !same_hub(end_of(problem, truck), base);
    };
    const auto shipment_has = [](const Shipment& shipment) {
        return time_binds_shipment(shipment) || !has_pickup(shipment) || !shipment.skills.empty() ||
               shipment.penalty || shipment.priority > 0;
    };
    return std::ranges::any_of(problem.trucks, truck_has) ||
           std::ranges::any_of(problem.shipments, shipment_has);
}

}  // namespace haulplan
