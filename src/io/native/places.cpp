#include "io/native/places.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/parse/cell_text.hpp"
#include "io/parse/spelling.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

/// About 100 metres.
constexpr double degrees_apart = 0.001;

double figure_under(const Json& record, const char* key) {
    const Json value = record.value(key, Json());
    if (value.is_number()) return value.get<double>();
    return value.is_string() ? parse_number(value.get<std::string>()).value_or(NAN) : NAN;
}

std::optional<Position> point_under(const Field& row, std::string_view key) {
    const auto field = key.empty() ? std::nullopt : row.find(key);
    return field && field->json().is_string() ? parse_point(field->text()) : std::nullopt;
}

}  // namespace

Places::Places(const Problem& problem, Records& records, Intake& intake)
    : problem_(problem), records_(records), intake_(intake) {
    for (std::size_t index = 0; index < records.hubs.size(); ++index) {
        const Json id = records.hubs[index].json().value("id", Json());
        defined_.try_emplace(id.is_string() ? composed(id.get<std::string>()) : id.dump(), index);
    }
}

bool Places::knows(const std::string& id) const {
    return defined_.contains(composed(id)) || made_.contains(id) ||
           (records_.network && records_.network->find(id)) ||
           (problem_.distances && problem_.distances->find(id));
}

bool Places::has_position(const Field& row, std::string_view prefix) {
    return std::ranges::any_of(std::array{"lat", "lon", "x", "y", "coordinates"}, [&](const char* part) {
        const std::string key = std::string(prefix) + part;
        return row.json().contains(key) || row.flawed(key);
    });
}

Draft Places::position_of(const Field& row, const PlaceKeys& keys) const {
    const std::string prefix(keys.prefix);
    Draft hub(row);
    const auto has = [&](const std::string& key) {
        return row.json().contains(prefix + key) || row.flawed(prefix + key);
    };
    if (has("lat") || has("lon") || has("x") || has("y")) {
        const bool in_degrees = has("lat") || has("lon");
        // On a map, x and y can only be degrees.
        const bool geographic = in_degrees || (records_.network && records_.network->is_map());
        hub.copy(row, prefix + (in_degrees ? "lat" : "y"), geographic ? "lat" : "y");
        hub.copy(row, prefix + (in_degrees ? "lon" : "x"), geographic ? "lon" : "x");
    } else if (const auto point =
                   point_under(row, has("coordinates") ? prefix + "coordinates" : std::string(keys.name))) {
        hub.json() = {{"lat", point->y}, {"lon", point->x}};
    } else {
        row.with(prefix + "coordinates", [](const Field& field) {
            field.fail(fmt::format("expected a latitude and a longitude such as 42.4952, 1.5005, found {}",
                                   quote(field.text())));
        });
        hub.flaw("lat");
    }
    if (!keys.opening_hours.empty()) hub.copy(row, keys.opening_hours, "window");
    return hub;
}

std::string Places::free_id(const std::string& label) {
    std::size_t& uses = uses_of_label_[label];
    while (true) {
        std::string id = ++uses == 1 ? label : fmt::format("{} ({})", label, uses);
        if (!knows(id)) return id;
    }
}

void Places::compare_with_defined(const std::string& id, const Draft& given) {
    const auto known = defined_.find(composed(id));
    if (known == defined_.end() || warned_) return;
    const Field& hub = records_.hubs[known->second];
    const auto differs = [&](const char* key) {
        return std::abs(figure_under(hub.json(), key) - figure_under(given.field().json(), key)) >
               degrees_apart;
    };
    warned_ = differs("lat") || differs("lon");
    if (warned_) {
        intake_.warnings.push_back(fmt::format("{}: hub {} has other coordinates in {}, and those are used",
                                               given.field().place(), quote(id), hub.place()));
    }
}

std::optional<std::string> Places::hub_at(const Field& row, const PlaceKeys& keys, const std::string& label) {
    const std::optional<Field> named = keys.name.empty() ? std::nullopt : row.find(keys.name);
    const std::string name = named ? named->text() : "";
    // A customer's number may happen to be that of a node on the map.
    const bool is_defined = named && (keys.name == "place" ? defined_.contains(composed(name))
                                                           : knows(name) && !made_.contains(name));
    const bool name_is_point = !is_defined && point_under(row, keys.name);
    if (!has_position(row, keys.prefix) && !name_is_point) return std::nullopt;
    // Only a map, or no network at all, has a place for any coordinates.
    if (named && (problem_.distances || (records_.network && !records_.network->is_map())))
        return std::nullopt;

    Draft hub = position_of(row, keys);
    if (is_defined) {
        compare_with_defined(name, hub);
        return std::nullopt;
    }
    const std::string own = named && !name_is_point ? name : label;
    const auto [known, is_new] =
        ids_.try_emplace(own + '\n' + hub.json().dump(-1, ' ', false, Json::error_handler_t::replace));
    if (!is_new) return known->second;
    known->second = free_id(own);
    if (!records_.network && figure_under(hub.json(), "lat") == 0 && figure_under(hub.json(), "lon") == 0)
        intake_.warnings.push_back(row.place() +
                                   ": the coordinates are 0, 0, as they are where an address was not found");
    hub.json()["id"] = known->second;
    records_.hubs.push_back(hub.field());
    made_.emplace(known->second, hub);
    return known->second;
}

Json* Places::info_of(const std::string& id) {
    const auto hub = made_.find(id);
    return hub == made_.end() ? nullptr : &hub->second.json()["info"];
}

std::string Places::hub_in(const std::string& text) {
    const std::size_t sign = text.rfind('=');
    const auto point = knows(text) ? std::nullopt : parse_point(std::string_view(text).substr(sign + 1));
    if (!point) return text;
    const std::string name(sign == std::string::npos ? "" : trimmed(std::string_view(text).substr(0, sign)));
    static const Json nothing = Json::object();
    Draft hub(Field::document(nothing, "depot", intake_.faults));
    std::string id = free_id(name.empty() ? "Depot" : name);
    hub.json() = {{"id", id}, {"lat", point->y}, {"lon", point->x}};
    defined_.emplace(composed(id), records_.hubs.size());
    records_.hubs.push_back(hub.field());
    return id;
}

}  // namespace haulplan::io
