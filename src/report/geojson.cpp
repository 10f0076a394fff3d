#include <cmath>

#include "io/write/json_layout.hpp"
#include "model/rules.hpp"
#include "report/formats.hpp"
#include "report/plan_text.hpp"
#include "report/stop_record.hpp"
#include "text/clock_text.hpp"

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

/// A line that crosses the 180th meridian is cut there (RFC 7946, 3.1.9), or maps draw it round the world.
Json parts_of_line(const std::vector<Position>& line) {
    Json parts = Json::array();
    for (std::size_t index = 0; index < line.size(); ++index) {
        const Position to = line[index];
        const Position from = line[index == 0 ? 0 : index - 1];
        if (index == 0) parts.push_back(Json::array());
        if (to.geographic && std::abs(to.x - from.x) > 180) {
            const double edge = std::copysign(180.0, from.x);
            const double across = to.x + 2 * edge - from.x;
            const double latitude = from.y + (across == 0 ? 0 : (to.y - from.y) * (edge - from.x) / across);
            parts.back().push_back(coordinates_of({edge, latitude}));
            parts.push_back(Json::array({coordinates_of({-edge, latitude})}));
        }
        parts.back().push_back(coordinates_of(to));
    }
    if (line.size() == 1) parts.back().push_back(coordinates_of(line.front()));
    return parts;
}

Json with_texts(Json properties, const Info& texts) {
    for (const auto& [property, text] : texts) properties[property] = text;
    return properties;
}

Json route_feature(const Subject& subject, const RunSheet& sheet) {
    const Route& route = *sheet.route;
    Json properties{{"kind", "route"},          {"name", sheet.name},  {"truck", route.truck},
                    {"unit", route.unit},       {"cost", route.cost},  {"distance", route.distance},
                    {"stops", sheet.customers}, {"trips", sheet.trips}};
    if (!subject.unit.empty()) properties["distance_unit"] = subject.unit;
    if (!route.day.empty()) properties["day"] = route.day;
    if (route.overtime) properties["overtime"] = *route.overtime;
    properties = with_texts(std::move(properties), truck_texts(*sheet.truck));
    Json parts = parts_of_line(subject.places.line(route));
    if (parts.size() > 1) return feature(std::move(properties), "MultiLineString", std::move(parts));
    return feature(std::move(properties), "LineString", parts.empty() ? Json() : std::move(parts.front()));
}

Json stop_feature(const Subject& subject, const Route& route, const StopRecord& record) {
    const Stop& stop = *record.stop;
    const std::size_t number = record.entry->number;
    Json properties{{"kind", "stop"},
                    {"truck", route.truck},
                    {"unit", route.unit},
                    {"stop", number > 0 ? Json(number) : Json()},
                    {"action", name(stop.action)},
                    {"hub", stop.hub},
                    {"load", stop.load}};
    if (!stop.shipment.empty()) properties["shipment"] = stop.shipment;
    const Clock& clock = subject.problem.clock;
    const StopTimes times = stop.times.value();
    if (subject.timed) properties.update({{"arrival", times.arrival}, {"departure", times.departure}});
    if (subject.timed && clock.style != Clock::Style::number) {
        properties["arrival_time"] = time_text(clock, times.arrival);
        properties["departure_time"] = time_text(clock, times.departure);
    }
    properties["step"] = &stop - route.stops.data() + 1;
    properties["trip"] = record.entry->trip;
    if (record.for_stop > 0) properties["for_stop"] = record.for_stop;
    const std::optional<Position> position = subject.places.hub(stop.hub);
    return feature(with_texts(std::move(properties), record.texts), "Point",
                   position ? coordinates_of(*position) : Json());
}

}  // namespace

Report geojson(const Subject& subject) {
    Json json{{"type", "FeatureCollection"}};
    if (subject.on_map()) json["attribution"] = map_credit;
    json["features"] = Json::array();
    for (const RunSheet& sheet : subject.sheets) {
        json["features"].push_back(route_feature(subject, sheet));
        for (const StopRecord& record : stop_records(subject, sheet)) {
            if (!record.stop->hub.empty())
                json["features"].push_back(stop_feature(subject, *sheet.route, record));
        }
    }
    const auto shipments = index_by_id(subject.problem.shipments);
    for (const auto& [shipment, reason, message] : subject.plan.unserved) {
        json["unserved"].push_back(
            with_texts({{"shipment", shipment}, {"reason", reason}, {"message", message}},
                       unserved_texts(subject, subject.problem.shipments[shipments.at(shipment)])));
    }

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
