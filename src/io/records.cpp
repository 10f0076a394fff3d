#include "io/records.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/rule_records.hpp"
#include "model/validate.hpp"
#include "model/wording.hpp"
#include "roads/snap.hpp"

namespace haulplan::io {
namespace {

/// Every name that a capacity uses, in order of first use. With no trucks, the loads give the names.
std::vector<std::string> dimension_names(const Records& records) {
    std::vector<std::string> names;
    const bool by_trucks = !records.trucks.empty();
    for (const Field& record : by_trucks ? records.trucks : records.shipments) {
        const Field amounts = record[by_trucks ? "capacity" : "load"];
        if (!amounts.json().is_object()) continue;
        for (const auto& entry : amounts.json().items()) {
            if (std::ranges::count(names, entry.key()) == 0) names.push_back(entry.key());
        }
    }
    return names;
}

/// A load that leaves a name out has none of it. A capacity must state all, since a gap could as well mean
/// "no room" as "no limit".
Amounts read_amounts(const Field& field, const std::vector<std::string>& names, bool all_required) {
    if (field.json().is_object() == names.empty()) {
        field.fail(names.empty() ? "named amounts need capacities with the same names"
                                 : fmt::format("needs named amounts, as the capacities have: {}",
                                               printable(fmt::format("{}", fmt::join(names, ", ")))));
    }
    Amounts amounts;
    if (field.json().is_object()) {
        field.allow_only({{names.begin(), names.end()}});
        for (const std::string& name : names) {
            amounts.push_back(all_required || field.find(name) ? field[name].quantity() : 0);
        }
    } else if (field.json().is_array()) {
        for (const Field& item : field.items()) amounts.push_back(item.quantity());
    } else {
        amounts.push_back(field.quantity());
    }
    return amounts;
}

Truck read_truck(const Field& record, const std::vector<std::string>& dimensions, TimeReader& times) {
    Truck truck{.id = record["id"].id(), .capacity = read_amounts(record["capacity"], dimensions, true)};
    if (const auto count = record.find("count")) truck.count = count->whole_number();
    read_rules(record, times, truck);
    return truck;
}

Keys joined(Words first, const Words& second) {
    first.insert(first.end(), second.begin(), second.end());
    return {first};
}

void allow_only(const std::vector<Field>& records, const Keys& keys) {
    for (const Field& record : records) record.allow_only(keys);
}

}  // namespace

Columns hub_columns() {
    return {{{"id", "lat", "lon", "x", "y", "node"}}, {"id"}};
}

Columns truck_columns() {
    return {joined({"id", "capacity", "count"}, truck_rule_keys()),
            {"id", "capacity"},
            "capacity",
            {"capacity", "shift", "skills", "breaks"},
            {"start", "end"}};
}

Columns shipment_columns() {
    return {joined({"id", "from", "to", "load"}, shipment_rule_keys()),
            {"id", "from", "to", "load"},
            "load",
            {"load", "pickup_window", "delivery_window", "skills"}};
}

void complete_problem(Problem& problem, const Records& records,
                      const std::function<std::string(std::string_view)>& top_level) {
    allow_only(records.hubs, hub_columns().keys);
    // A table may have columns of these names for its own purposes.
    allow_only(records.trucks, joined(truck_columns().keys.known, {"under_way"}));
    allow_only(records.shipments, joined(shipment_columns().keys.known, {"assigned"}));
    problem.dimensions = dimension_names(records);
    for (const Field& record : records.hubs) problem.hubs.push_back(read_hub(record));
    if ((problem.network = records.network)) {
        roads::snap(
            *records.network, problem.hubs, [&](std::size_t hub) { return records.hubs[hub].place(); },
            problem.warnings);
        if (records.network->is_map()) problem.clock.unit = records.network->source().value().time_unit;
    }
    TimeReader times = problem.clock.style == Clock::Style::number ? TimeReader(problem.clock.unit)
                                                                   : TimeReader::following(problem.clock);
    for (const Field& record : records.trucks)
        problem.trucks.push_back(read_truck(record, problem.dimensions, times));
    for (const Field& record : records.shipments)
        problem.shipments.push_back(read_shipment(record, problem.dimensions, times));
    problem.clock = times.clock();
    for (Truck& truck : problem.trucks) {
        if (truck.shift.from == 0) truck.shift.from = times.origin();
    }
    validate(problem, [&](const Spot& spot) {
        if (spot.list.empty()) return top_level(spot.key);
        const auto& stops = spot.list == "hubs" ? records.hubs : records.shipments;
        return (spot.list == "trucks" ? records.trucks : stops)[spot.index][spot.key].place();
    });
}

std::optional<Position> read_position(const Field& record) {
    const bool geographic = record.find("lat") || record.find("lon");
    const bool planar = record.find("x") || record.find("y");
    if (geographic && planar) record.fail("give lat and lon, or x and y, not both");
    if (geographic) return Position{record["lon"].number(), record["lat"].number(), true};
    if (planar) return Position{record["x"].number(), record["y"].number(), false};
    return std::nullopt;
}

Hub read_hub(const Field& record) {
    Hub hub{.id = record["id"].id(), .position = read_position(record)};
    if (const auto node = record.find("node")) hub.node = node->id();
    return hub;
}

Shipment read_shipment(const Field& record, const std::vector<std::string>& dimensions, TimeReader& times) {
    const bool on_board = record.find("on_board") && !record.find("from");
    Shipment shipment{record["id"].id(), on_board ? "" : record["from"].id(), record["to"].id(),
                      read_amounts(record["load"], dimensions, false)};
    read_rules(record, times, shipment);
    return shipment;
}

void read_link(const Field& record, std::string_view cost, Network& network) {
    Network::Link link{network.add_node(record["from"].id()), network.add_node(record["to"].id()),
                       record[cost].quantity()};
    if (const auto duration = record.find("duration")) link.duration = duration->quantity();
    if (const auto closed = record.find("closed")) link.closed = closed->flag();
    network.connect(link);
    std::swap(link.from, link.to);
    if (const auto two_way = record.find("two_way"); two_way && two_way->flag()) network.connect(link);
}

}  // namespace haulplan::io
