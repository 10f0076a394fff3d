#include <cmath>

#include "io/json_layout.hpp"
#include "model/plan_text.hpp"
#include "model/truck_names.hpp"
#include "report/formats.hpp"

namespace haulplan::reporting {
namespace {

using io::Json;

Json coordinates_of(Position position) {
    const auto rounded = [](double value) { return std::round(value * 1e7) / 1e7; };
    return {rounded(position.x), rounded(position.y)};
}

Json feature(Json properties, const char* type, Json coordinates) {
    const Json geometry =
        coordinates.is_null() ? Json() : Json{{"type", type}, {"coordinates", std::move(coordinates)}};
    return {{"type", "Feature"}, {"properties", std::move(properties)}, {"geometry", geometry}};
}

Json route_feature(const Subject& subject, const Route& route) {
    Json line;
    for (const Position point : subject.places.line(route)) line.push_back(coordinates_of(point));
    if (line.size() == 1) line.push_back(Json(line.front()));
    return feature({{"kind", "route"},
                    {"name", unit_label(subject.problem, route)},
                    {"truck", route.truck},
                    {"unit", route.unit},
                    {"cost", route.cost},
                    {"distance", route.distance}},
                   "LineString", std::move(line));
}

Json stop_feature(const Subject& subject, const Route& route, std::size_t index) {
    const Stop& stop = route.stops[index];
    Json properties{{"kind", "stop"},    {"truck", route.truck},        {"unit", route.unit},
                    {"stop", index + 1}, {"action", name(stop.action)}, {"hub", stop.hub},
                    {"load", stop.load}};
    if (!stop.shipment.empty()) properties["shipment"] = stop.shipment;
    if (subject.timed)
        properties.update(
            {{"arrival", stop.times.value().arrival}, {"departure", stop.times.value().departure}});
    const std::optional<Position> position = subject.places.hub(stop.hub);
    return feature(std::move(properties), "Point", position ? coordinates_of(*position) : Json());
}

}  // namespace

Report geojson(const Subject& subject) {
    Json json{{"type", "FeatureCollection"}};
    if (subject.on_map()) json["attribution"] = map_credit;
    json["features"] = Json::array();
    for (const Route& route : subject.plan.routes) {
        json["features"].push_back(route_feature(subject, route));
        for (std::size_t index = 0; index < route.stops.size(); ++index) {
            if (!route.stops[index].hub.empty())
                json["features"].push_back(stop_feature(subject, route, index));
        }
    }
    for (const auto& [shipment, reason, message] : subject.plan.unserved)
        json["unserved"].push_back({{"shipment", shipment}, {"reason", reason}, {"message", message}});

    Report report{io::lay_out(json)};
    if (subject.places.kind() == Places::Kind::none)
        report.warnings.emplace_back(
            "the problem has no coordinates, so the GeoJSON's features have no geometry");
    if (subject.places.kind() == Places::Kind::planar)
        report.warnings.emplace_back(
            "the GeoJSON holds the problem's x and y, which map programs take for longitude and latitude");
    return report;
}

}  // namespace haulplan::reporting
