#include <fmt/format.h>

#include "haulplan/error.hpp"
#include "haulplan/io.hpp"
#include "io/json_layout.hpp"
#include "io/time_reader.hpp"
#include "model/number_keys.hpp"
#include "model/rules.hpp"
#include "model/wording.hpp"

namespace haulplan {
namespace {

using io::Json;
using io::plain_number;

Json amounts_json(const Amounts& amounts, const std::vector<std::string>& names) {
    if (names.empty() && amounts.size() == 1) return plain_number(amounts.front());
    Json json;
    for (std::size_t dimension = 0; dimension < amounts.size(); ++dimension) {
        (names.empty() ? json[dimension] : json[names.at(dimension)]) = plain_number(amounts[dimension]);
    }
    return json;
}

/// Node numbers stay numbers. "007" is not one.
Json hub_id_json(const std::string& id) {
    const bool digits =
        !id.empty() && id.size() < 16 && id.find_first_not_of("0123456789") == std::string::npos;
    return digits && (id[0] != '0' || id.size() == 1) ? Json(std::stoll(id)) : Json(id);
}

Json hub_json(const Hub& hub) {
    Json json{{"id", hub_id_json(hub.id)}};
    if (hub.position) {
        json[hub.position->geographic ? "lon" : "x"] = hub.position->x;
        json[hub.position->geographic ? "lat" : "y"] = hub.position->y;
    }
    if (hub.node) json["node"] = hub_id_json(*hub.node);
    return json;
}

Json window_json(const Window& window) {
    return {plain_number(window.from), window.to == unlimited ? Json() : plain_number(window.to)};
}

Json windows_json(const Windows& windows) {
    if (windows.size() < 2) return window_json(windows.empty() ? Window{} : windows.front());
    Json json;
    for (const Window& window : windows) json.push_back(window_json(window));
    return json;
}

template <class Record, class NumberKeys>
void add_numbers_and_skills(Json& json, const Record& record, const NumberKeys& numbers) {
    static const Record defaults;
    for (const auto& [key, member, duration] : numbers) {
        if (record.*member != defaults.*member) json[std::string(key)] = plain_number(record.*member);
    }
    if (!record.skills.empty()) json["skills"] = record.skills;
}

Json truck_json(const Truck& truck, const std::vector<std::string>& dimensions) {
    Json json{
        {"id", truck.id}, {"count", truck.count}, {"capacity", amounts_json(truck.capacity, dimensions)}};
    add_numbers_and_skills(json, truck, truck_numbers);
    if (truck.start) json["start"] = truck.start->empty() ? Json() : hub_id_json(*truck.start);
    if (truck.end) json["end"] = truck.end->empty() ? Json() : hub_id_json(*truck.end);
    if (truck.cost_per_distance) json["cost_per_distance"] = plain_number(*truck.cost_per_distance);
    if (truck.shift != Window{}) json["shift"] = window_json(truck.shift);
    for (const Break& rest : truck.breaks)
        json["breaks"].push_back(
            {{"window", windows_json(rest.windows)}, {"duration", plain_number(rest.duration)}});
    return json;
}

Json shipment_json(const Shipment& shipment, const std::vector<std::string>& dimensions) {
    Json json{{"id", shipment.id}};
    if (shipment.on_board) {
        json["on_board"] = *shipment.on_board;
    } else if (has_pickup(shipment)) {
        json["from"] = hub_id_json(shipment.from);
    } else {
        throw InputError(
            fmt::format("shipment {} is a job, which a problem file cannot hold", quote(shipment.id)));
    }
    json["to"] = hub_id_json(shipment.to);
    json["load"] = amounts_json(shipment.load, dimensions);
    if (!shipment.pickup_windows.empty()) json["pickup_window"] = windows_json(shipment.pickup_windows);
    if (!shipment.delivery_windows.empty()) json["delivery_window"] = windows_json(shipment.delivery_windows);
    if (shipment.penalty) json["penalty"] = plain_number(*shipment.penalty);
    add_numbers_and_skills(json, shipment, shipment_numbers);
    return json;
}

}  // namespace

std::string problem_json(const Problem& problem, const NetworkFile& network) {
    Json json;
    json["network"]["file"] = network.file.generic_string();
    if (network.cost) json["network"]["cost"] = *network.cost;
    if (network.nodes) json["network"]["nodes"] = network.nodes->generic_string();
    json["cost_per_distance"] = plain_number(problem.cost_per_distance);
    for (const Hub& hub : problem.hubs) json["hubs"].push_back(hub_json(hub));
    if (problem.depot) json["depot"] = hub_id_json(*problem.depot);
    if (const auto unit = io::unit_name(problem.clock.unit.value_or(0))) json["time_unit"] = *unit;
    if (problem.objective == Objective::trucks_first) json["objective"] = "trucks-first";
    json["trucks"] = Json::array();
    for (const Truck& truck : problem.trucks) json["trucks"].push_back(truck_json(truck, problem.dimensions));
    json["shipments"] = Json::array();
    for (const Shipment& shipment : problem.shipments)
        json["shipments"].push_back(shipment_json(shipment, problem.dimensions));
    return io::lay_out(json);
}

}  // namespace haulplan
