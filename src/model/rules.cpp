#include "model/rules.hpp"

#include <fmt/format.h>

#include "model/wording.hpp"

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

bool has_own_profile(const Problem& problem, const Truck& truck) {
    return truck.profile && (!problem.network || *truck.profile != problem.network->profile());
}

}  // namespace

const std::string* start_of(const Problem& problem, const Truck& truck) {
    return terminal(truck.start, problem);
}

const std::string* end_of(const Problem& problem, const Truck& truck) {
    return terminal(truck.end, problem);
}

bool must_drive(const Problem& problem, const Truck& truck) {
    const std::string* const start = start_of(problem, truck);
    const std::string* const end = end_of(problem, truck);
    return truck.under_way && truck.count > 0 && start != nullptr && end != nullptr && *start != *end;
}

bool alike(const Truck& one, const Truck& other) {
    if (one.rent != other.rent || one.start != other.start || one.shift != other.shift) return false;
    Truck renamed = one;
    renamed.id = other.id;
    renamed.count = other.count;
    renamed.info = other.info;
    return renamed == other;
}

std::unordered_set<std::string_view> expected_trucks(const Problem& problem) {
    std::unordered_set<std::string_view> expected;
    for (const Shipment& shipment : problem.shipments) {
        if (shipment.assigned && problem.change_penalty > 0) expected.insert(*shipment.assigned);
    }
    return expected;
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
    const auto timed_hub = [](const Hub& hub) { return !hub.window.empty(); };
    return problem.durations || problem.clock.unit || std::ranges::any_of(problem.trucks, timed_truck) ||
           std::ranges::any_of(problem.shipments, timed_shipment) ||
           std::ranges::any_of(problem.hubs, timed_hub);
}

bool has_fleet_rules(const Problem& problem) {
    return !fleet_rules_of(problem).empty();
}

std::vector<std::string> fleet_rules_of(const Problem& problem) {
    std::vector<std::string> rules;
    std::unordered_set<std::string_view> named;
    const auto note = [&](const char* kind, const std::string& id,
                          std::initializer_list<std::pair<bool, const char*>> keys) {
        for (const auto& [given, key] : keys) {
            if (given && named.insert(key).second)
                rules.push_back(fmt::format("{} ({} {})", key, kind, quote(id)));
        }
    };
    for (const Truck& truck : problem.trucks) {
        const Truck& first = problem.trucks.front();
        const std::string* const base = start_of(problem, first);
        note("truck", truck.id,
             {{truck.shift.to != unlimited, "shift"},
              {!truck.breaks.empty(), "breaks"},
              {truck.max_duration != unlimited, "max_duration"},
              {truck.max_driving_time != unlimited, "max_driving_time"},
              {truck.max_distance != unlimited, "max_distance"},
              {truck.max_stops != unlimited, "max_stops"},
              {truck.cost_per_time > 0, "cost_per_time"},
              {truck.cost_per_driving_time > 0, "cost_per_driving_time"},
              {truck.cost_per_service_time > 0, "cost_per_service_time"},
              {distance_rate(problem, truck) != distance_rate(problem, first),
               "a cost_per_distance of its own"},
              {truck.matrices.distances != nullptr, "a matrix of its own"},
              {has_own_profile(problem, truck), "a profile of its own"},
              {!same_hub(start_of(problem, truck), base), "a start of its own"},
              {!same_hub(end_of(problem, truck), base), "an end of its own"}});
    }
    for (const Shipment& shipment : problem.shipments) {
        note("shipment", shipment.id,
             {{!shipment.pickup_windows.empty(), "pickup_window"},
              {!shipment.delivery_windows.empty(), "delivery_window"},
              {shipment.max_ride_time != unlimited, "max_ride_time"},
              {shipment.on_board.has_value(), "on_board"},
              {shipment.assigned && problem.change_penalty > 0, "assigned"},
              {is_job(shipment), "a job"},
              {!shipment.skills.empty(), "skills"},
              {shipment.penalty.has_value(), "penalty"},
              {shipment.priority > 0, "priority"}});
    }
    for (const Hub& hub : problem.hubs) note("hub", hub.id, {{!hub.window.empty(), "window"}});
    return rules;
}

}  // namespace haulplan
