#include "io/native/geojson_nodes.hpp"

#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "text/words.hpp"

namespace haulplan::io {
namespace {

std::optional<Field> property_of(const Field& record, std::string_view key) {
    const std::optional<Field> properties = record.find("properties");
    return properties ? properties->find(key) : std::nullopt;
}

/// EPSG numbers its common systems of degrees from 4000 to 4999.
bool has_projected_crs(const Field& top) {
    const std::optional<Field> crs = top.find("crs");
    if (!crs) return false;
    std::optional<Field> named = property_of(*crs, "name");
    if (!named) named = property_of(*crs, "code");
    if (!named) return false;
    const std::string name = lower_case(named->id());
    const std::string code = name.substr(name.find_last_of(":/") + 1);
    return !code.starts_with("crs") && !(code.size() == 4 && code.starts_with('4'));
}

}  // namespace

void read_geojson_nodes(const Field& top, const NodePlacer& place) {
    std::vector<std::pair<std::string, Position>> nodes;
    bool degrees = !has_projected_crs(top);
    top["features"].each([&](const Field& feature) {
        const std::optional<Field> geometry = feature.find("geometry");
        if (!geometry) return;
        // GeoPandas and others write a row's number as the feature's own id.
        std::optional<Field> id = property_of(feature, "id");
        if (!id) id = feature.find("id") ? feature["id"] : feature["properties"]["id"];
        const Field point = (*geometry)["coordinates"];
        if (point.size() < 2) point.fail("expected a longitude and a latitude");
        const Position position{point.item(0).number(), point.item(1).number()};
        degrees = degrees && std::abs(position.x) <= 360 && std::abs(position.y) <= 90;
        nodes.emplace_back(id->id(), position);
    });
    for (auto& [id, position] : nodes) place(std::move(id), {position.x, position.y, degrees});
}

}  // namespace haulplan::io
