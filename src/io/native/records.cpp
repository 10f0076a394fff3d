#include "io/native/records.hpp"

#include <fmt/format.h>

#include "io/native/rule_records.hpp"
#include "io/parse/cell_text.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

bool leaves_out(const Field& record, std::string_view key) {
    return !record.find(key) && !record.flawed(key);
}

/// A no-break space looks like any other, and must not make a second junction.
void make_spaces_plain(std::string& id) {
    for (std::size_t at = 0; (at = id.find("\u00a0", at)) != std::string::npos;) id.replace(at, 2, " ");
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
    record.with("coordinates", [&](const Field& field) {
        if (!hub.position) hub.position = parse_point(field.text());
        if (!hub.position)
            field.fail(fmt::format("expected a latitude and a longitude, found {}", quote(field.text())));
    });
    record.take("node", hub.node, &Field::id);
    hub.info = read_info(record);
    return hub;
}

void read_hub_rules(const Field& record, TimeReader& times, Hub& hub) {
    record.with("window", [&](const Field& field) { hub.window = times.daily_windows(field); });
    Transfer terms;
    bool has_terms = false;
    const auto read_terms = [&](const Field& holder, const std::string& prefix) {
        holder.with(prefix + "time", [&](const Field& field) { terms.time = times.duration(field); });
        holder.take(prefix + "cost", terms.cost, &Field::quantity);
        holder.take("max_visits", terms.max_visits, &Field::quantity);
        has_terms = holder.find(prefix + "time") || holder.find(prefix + "cost") || holder.find("max_visits");
    };
    // A table gives each of them a column.
    read_terms(record, "transfer_");
    record.with("transfer", [&](const Field& field) {
        if (field.json().is_object()) {
            field.allow_only({{"time", "cost", "max_visits"}});
            read_terms(field, "");
        }
        has_terms = field.json().is_object() || field.flag();
    });
    if (has_terms) hub.transfer = terms;
}

Truck read_truck(const Field& record, const AmountReader& capacities, TimeReader& times,
                 const std::optional<Unit>& distance_unit) {
    Truck truck;
    record.require("id", truck.id, &Field::id);
    record.need("capacity", [&](const Field& field) { truck.capacity = capacities.read(field, true); });
    record.take("count", truck.count, &Field::whole_number);
    read_rules(record, times, distance_unit, truck);
    return truck;
}

Shipment read_shipment(const Field& record, const AmountReader& loads, TimeReader& times,
                       const std::optional<std::string>& depot) {
    Shipment shipment;
    record.require("id", shipment.id, &Field::id);
    bool is_loaded = false;
    record.take("job", is_loaded, &Field::flag);
    if (is_loaded && record.find("from")) record.reject("job", R"(a job has no "from")");
    is_loaded = is_loaded || !leaves_out(record, "on_board");
    const auto read_end = [&](std::string_view key, std::string_view other, std::string& hub) {
        if (depot && !is_loaded && leaves_out(record, key) && !leaves_out(record, other)) {
            hub = *depot;
        } else {
            record.require(key, hub, &Field::id);
        }
    };
    if (record.find("from") || !is_loaded) {
        shipment.from = "?";  // So that with a gap it is still a shipment with a pickup.
        read_end("from", "to", shipment.from);
    }
    read_end("to", "from", shipment.to);
    record.need("load", [&](const Field& field) { shipment.load = loads.read(field, false); });
    record.with("collected", [&](const Field& field) {
        shipment.collected = loads.read(field, false);
        if (shipment.collected.empty()) field.fail("has no amount");
    });
    read_rules(record, times, shipment);
    return shipment;
}

void read_link(const Field& record, std::string_view cost, Network& network, Spellings& nodes) {
    const auto node_under = [&](std::string_view key) {
        std::string id;
        record.require(key, id, &Field::id);
        if (record.tabular()) make_spaces_plain(id);
        nodes.mend(id);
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
