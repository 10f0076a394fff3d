#include "io/records.hpp"

#include <fmt/format.h>

#include "io/rule_records.hpp"
#include "model/wording.hpp"

namespace haulplan::io {
namespace {

/// A load that leaves a name out has none of it. A capacity must state all, since a gap could as well mean
/// "no room" as "no limit". Of two tables, one may leave out the name of their only dimension.
Amounts read_amounts(const Field& field, const std::vector<std::string>& names, bool all_required) {
    const bool unnamed = field.tabular() && names.size() == 1 && field.json().is_string();
    if (field.json().is_object() == names.empty() && !unnamed) {
        field.fail(names.empty() ? "named amounts need capacities with the same names"
                                 : fmt::format("needs named amounts, as the capacities have: {}",
                                               printable(fmt::format("{}", fmt::join(names, ", ")))));
    }
    Amounts amounts;
    if (field.json().is_object()) {
        field.allow_only({{names.begin(), names.end()}});
        for (const std::string& name : names) {
            double& amount = amounts.emplace_back();
            if (all_required || field.find(name)) field.require(name, amount, &Field::quantity);
        }
    } else if (field.json().is_array()) {
        field.each([&](const Field& item) {
            double& amount = amounts.emplace_back();
            amount = item.quantity();
        });
    } else {
        amounts.push_back(field.quantity());
    }
    return amounts;
}

}  // namespace

bool has_flawed_position(const Field& record) {
    return record.flawed("lat") || record.flawed("lon") || record.flawed("x") || record.flawed("y");
}

std::optional<Position> read_position(const Field& record) {
    const bool geographic = record.find("lat") || record.find("lon");
    const bool planar = record.find("x") || record.find("y");
    if (geographic && planar)
        record.reject(record.find("x") ? "x" : "y", "give lat and lon, or x and y, not both");
    if (geographic == planar) return std::nullopt;
    Position position{.geographic = geographic};
    record.require(geographic ? "lon" : "x", position.x, &Field::number);
    record.require(geographic ? "lat" : "y", position.y, &Field::number);
    return has_flawed_position(record) ? std::nullopt : std::optional(position);
}

Hub read_hub(const Field& record) {
    Hub hub;
    record.require("id", hub.id, &Field::id);
    hub.position = read_position(record);
    record.take("node", hub.node, &Field::id);
    return hub;
}

Truck read_truck(const Field& record, const std::vector<std::string>& dimensions, TimeReader& times) {
    Truck truck;
    record.require("id", truck.id, &Field::id);
    record.need("capacity",
                [&](const Field& field) { truck.capacity = read_amounts(field, dimensions, true); });
    record.take("count", truck.count, &Field::whole_number);
    read_rules(record, times, truck);
    return truck;
}

Shipment read_shipment(const Field& record, const std::vector<std::string>& dimensions, TimeReader& times) {
    Shipment shipment;
    record.require("id", shipment.id, &Field::id);
    if (record.find("from") || !(record.find("on_board") || record.flawed("on_board"))) {
        shipment.from = "?";  // So that with a gap it is still a shipment with a pickup.
        record.require("from", shipment.from, &Field::id);
    }
    record.require("to", shipment.to, &Field::id);
    record.need("load", [&](const Field& field) { shipment.load = read_amounts(field, dimensions, false); });
    read_rules(record, times, shipment);
    return shipment;
}

void read_link(const Field& record, std::string_view cost, Network& network, Spellings& nodes) {
    const auto node_under = [&](std::string_view key) {
        std::string id;
        record.require(key, id, &Field::id);
        if (!is_ascii(id)) nodes.mend(id);
        nodes.add(id);
        return network.add_node(id);
    };
    Network::Link link{node_under("from"), node_under("to")};
    bool two_way = false;
    record.require(cost, link.distance, &Field::quantity);
    record.take("duration", link.duration, &Field::quantity);
    record.take("closed", link.closed, &Field::flag);
    record.take("two_way", two_way, &Field::flag);
    network.connect(link);
    std::swap(link.from, link.to);
    if (two_way) network.connect(link);
}

}  // namespace haulplan::io
