#include "haulplan/io.hpp"
#include "io/json_layout.hpp"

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

}  // namespace

std::string problem_json(const Problem& problem, const NetworkFile& network) {
    Json json;
    json["network"]["file"] = network.file.generic_string();
    if (network.cost) json["network"]["cost"] = *network.cost;
    if (network.nodes) json["network"]["nodes"] = network.nodes->generic_string();
    json["cost_per_distance"] = plain_number(problem.cost_per_distance);
    for (const Hub& hub : problem.hubs) json["hubs"].push_back(hub_json(hub));
    if (problem.depot) json["depot"] = hub_id_json(*problem.depot);
    json["trucks"] = Json::array();
    for (const Truck& truck : problem.trucks) {
        json["trucks"].push_back({{"id", truck.id},
                                  {"count", truck.count},
                                  {"capacity", amounts_json(truck.capacity, problem.dimensions)},
                                  {"rent", plain_number(truck.rent)}});
    }
    json["shipments"] = Json::array();
    for (const Shipment& shipment : problem.shipments) {
        json["shipments"].push_back({{"id", shipment.id},
                                     {"from", hub_id_json(shipment.from)},
                                     {"to", hub_id_json(shipment.to)},
                                     {"load", amounts_json(shipment.load, problem.dimensions)}});
    }
    return io::lay_out(json);
}

}  // namespace haulplan
