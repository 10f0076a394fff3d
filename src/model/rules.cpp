#include "model/rules.hpp"

#include <set>

#include "model/truck_names.hpp"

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

bool is_named_by(const Truck& truck, const std::string& pin) {
    if (truck.id == pin) return true;
    const auto [base, first] = range_of(truck);
    return base == pin || (truck.count <= 1 && pin == base + '#' + std::to_string(first));
}

bool must_drive(const Problem& problem, const Truck& type) {
    const Truck& truck = at_present(type);
    const std::string* const start = start_of(problem, truck);
    const std::string* const end = end_of(problem, truck);
    return truck.under_way && type.count > 0 && start != nullptr && end != nullptr && *start != *end;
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
    std::set<std::string> pins;
    for (const Shipment& shipment : problem.shipments) {
        if (shipment.assigned && problem.change_penalty > 0) expected.insert(*shipment.assigned);
        if (shipment.pinned_to) pins.insert(*shipment.pinned_to);
    }
    for (const Truck& truck : problem.trucks) {
        const auto names_it = [&](const std::string& pin) { return is_named_by(truck, pin); };
        if (!truck.days.empty() || std::ranges::any_of(pins, names_it)) expected.insert(truck.id);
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
