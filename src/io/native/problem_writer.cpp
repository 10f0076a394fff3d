#include <fmt/format.h>

#include "haulplan/error.hpp"
#include "haulplan/io.hpp"
#include "io/native/roads_record.hpp"
#include "io/parse/time_reader.hpp"
#include "io/write/json_layout.hpp"
#include "model/features.hpp"
#include "model/keys.hpp"
#include "model/roster.hpp"
#include "model/rules.hpp"
#include "text/wording.hpp"

namespace haulplan {
namespace {

using io::hub_id_json;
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

Json square_json(const HubMatrix& matrix) {
    Json rows = Json::array();
    for (std::size_t from = 0; from < matrix.size(); ++from) {
        Json& row = rows.emplace_back();
        for (const double value : matrix.row(from))
            row.push_back(value == unreachable ? Json() : plain_number(value));
    }
    return rows;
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

void add_info(Json& json, const Info& info) {
    for (const auto& [name, text] : info) json["info"][name] = text;
}

Json hub_json(const Hub& hub) {
    Json json{{"id", hub_id_json(hub.id)}};
    io::add_position(json, hub.position);
    if (hub.node && !hub.snapped) json["node"] = hub_id_json(*hub.node);
    if (!hub.window.empty()) json["window"] = windows_json(hub.window);
    if (hub.transfer) {
        Json& terms = json["transfer"] = {{"time", plain_number(hub.transfer->time)},
                                          {"cost", plain_number(hub.transfer->cost)}};
        if (hub.transfer->max_visits != unlimited)
            terms["max_visits"] = plain_number(hub.transfer->max_visits);
    }
    add_info(json, hub.info);
    return json;
}

Json breaks_json(const std::vector<Break>& breaks) {
    Json json;
    for (const Break& rest : breaks) {
        json.push_back({{"window", windows_json(rest.windows)}, {"duration", plain_number(rest.duration)}});
        if (rest.unless_off_duty) json.back()["unless_off_duty"] = true;
    }
    return json;
}

Json rests_json(const std::vector<Rest>& rests) {
    Json json;
    for (const Rest& rest : rests) {
        json.push_back(
            {{"after_driving", plain_number(rest.after_driving)}, {"duration", plain_number(rest.duration)}});
        if (rest.after_duty != unlimited) json.back()["after_duty"] = plain_number(rest.after_duty);
        if (rest.driven > 0) json.back()["driven"] = plain_number(rest.driven);
        if (rest.since) json.back()["since"] = plain_number(*rest.since);
    }
    return json;
}

Json days_json(const Clock& clock, const Truck& truck) {
    Json json;
    for (std::size_t day = 0; day < truck.days.size(); ++day)
        json.push_back(clock.style == Clock::Style::stamp ? Json(day_label(clock, truck, day))
                                                          : plain_number(truck.days[day]));
    return json;
}

template <class Record>
void add_keys(Json& json, const Record& record, std::span<const Key<Record>> keys) {
    for (const Key<Record>& key : keys) {
        if (!key.is_given(record)) continue;
        const auto reference = [&](const std::optional<std::string>& id) {
            if (key.meaning != Meaning::terminal) return Json(id.value());
            return id == open_end ? Json() : hub_id_json(id.value());
        };
        json[std::string(key.name)] = key.with_value(
            record, Overloaded{[](double value) { return plain_number(value); },
                               [](const std::optional<double>& value) { return plain_number(value.value()); },
                               [](bool flag) { return Json(flag); },
                               [](const std::vector<std::string>& names) { return Json(names); },
                               [](const Window& window) { return window_json(window); },
                               [](const Windows& windows) { return windows_json(windows); },
                               [](const std::vector<Break>& breaks) { return breaks_json(breaks); },
                               [](const std::vector<Rest>& rests) { return rests_json(rests); },
                               // They need the problem.
                               [](const std::vector<double>& /*days*/) { return Json(); },
                               [](const std::vector<Truck>& /*first_day*/) { return Json(); }, reference});
    }
}

// Recursive: a first day has none of its own.
Json truck_json(const Truck& truck, const Problem& problem) {
    Json json{{"id", truck.id},
              {"count", truck.count},
              {"capacity", amounts_json(truck.capacity, problem.dimensions)}};
    add_keys(json, truck, truck_keys());
    if (!truck.days.empty()) json["days"] = days_json(problem.clock, truck);
    for (const Truck& begun : truck.first_day) json["first_day"] = truck_json(begun, problem);
    if (truck.profile) json["profile"] = io::profile_json(*truck.profile);
    add_info(json, truck.info);
    return json;
}

Json shipment_json(const Shipment& shipment, const std::vector<std::string>& dimensions) {
    Json json{{"id", shipment.id}};
    if (is_job(shipment)) json["job"] = true;
    if (has_pickup(shipment)) json["from"] = hub_id_json(shipment.from);
    json["to"] = hub_id_json(shipment.to);
    json["load"] = amounts_json(shipment.load, dimensions);
    if (!shipment.collected.empty()) json["collected"] = amounts_json(shipment.collected, dimensions);
    add_keys(json, shipment, shipment_keys());
    add_info(json, shipment.info);
    return json;
}

void add_day_rules(Json& json, const Problem& problem) {
    if (problem.margin > 0) json["margin"] = plain_number(problem.margin);
    for (const auto& [one, other] : problem.incompatible)
        json["incompatible"].push_back(Json::array({one, other}));
    if (problem.cost_per_longest_route > 0)
        json["cost_per_longest_route"] = plain_number(problem.cost_per_longest_route);
    if (problem.transfers_anywhere) json["transfers"] = "anywhere";
    for (const auto& [window, slowdown] : problem.traffic)
        json["traffic"].push_back({{"window", window_json(window)}, {"slowdown", plain_number(slowdown)}});
}

/// `json` holds its distances already.
std::string problem_text(Json json, const Problem& problem) {
    json["cost_per_distance"] = plain_number(problem.cost_per_distance);
    if (problem.distance_unit) json["distance_unit"] = name(*problem.distance_unit);
    for (const Hub& hub : problem.hubs) json["hubs"].push_back(hub_json(hub));
    if (problem.depot) json["depot"] = hub_id_json(*problem.depot);
    if (const auto unit = io::unit_name(problem.clock.unit.value_or(0))) json["time_unit"] = *unit;
    if (json.contains("time_unit") && problem.clock.style != Clock::Style::number)
        json["time_style"] = problem.clock.style == Clock::Style::stamp ? "date" : "clock";
    if (json.contains("time_style") && problem.clock.zone) json["time_zone"] = *problem.clock.zone / 60;
    for (const auto& [from, zone] : problem.clock.zone_changes) {
        if (json.contains("time_zone"))
            json["time_zone_changes"].push_back({{"from", plain_number(from)}, {"time_zone", zone / 60}});
    }
    if (problem.planned_at) json["planned_at"] = plain_number(*problem.planned_at);
    if (problem.change_penalty > 0) json["change_penalty"] = plain_number(problem.change_penalty);
    if (problem.objective == Objective::trucks_first) json["objective"] = "trucks-first";
    add_day_rules(json, problem);
    json["trucks"] = Json::array();
    for (const Truck& truck : problem.trucks) json["trucks"].push_back(truck_json(truck, problem));
    json["shipments"] = Json::array();
    for (const Shipment& shipment : problem.shipments)
        json["shipments"].push_back(shipment_json(shipment, problem.dimensions));
    return io::lay_out(json);
}

}  // namespace

std::string problem_json(const Problem& problem, const NetworkFile& network) {
    Json json;
    json["network"] = io::source_json(network);
    return problem_text(std::move(json), problem);
}

std::string problem_file(const Problem& problem, const std::optional<std::filesystem::path>& folder) {
    for (const Truck& truck : problem.trucks) {
        if (truck.matrices.distances)
            throw InputError(fmt::format("truck {} has a matrix of its own, which a problem file cannot hold",
                                         quote(truck.id)));
    }
    if (const std::vector<std::string> lacking = uses_of(problem, vroom_features); !lacking.empty())
        throw InputError(fmt::format("a problem file cannot hold {}", fmt::join(lacking, ", ")));
    Json json{{"format_version", 1}};
    if (problem.network) json["network"] = io::roads_json(*problem.network, folder);
    if (problem.distances)
        json["matrix"] = {{"hubs", problem.distances->hubs()}, {"distance", square_json(*problem.distances)}};
    if (problem.durations) json["matrix"]["duration"] = square_json(*problem.durations);
    return problem_text(std::move(json), problem);
}

}  // namespace haulplan
