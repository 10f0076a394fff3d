#include "model/rules.hpp"

namespace haulplan {
namespace {

const std::string* terminal(const std::optional<std::string>& own, const Problem& problem) {
    const std::optional<std::string>& hub = own ? own : problem.depot;
    return hub && !hub->empty() ? &*hub : nullptr;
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

}  // namespace haulplan
