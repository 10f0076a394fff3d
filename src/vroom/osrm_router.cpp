#include "vroom/osrm_router.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "haulplan/error.hpp"
#include "model/quantity.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"
#include "vroom/polyline.hpp"

namespace haulplan::vroom {
namespace {

using io::Json;
using io::RoutingError;

/// How far OSRM may look for a road, in metres, as with VROOM.
constexpr std::string_view snapping_radius = "35000";
constexpr double seconds_for_answer = 300;

/// Removes the profile from the text, and gives its server.
OsrmServer& server_named(std::string_view& text, OsrmServers& servers) {
    text = io::trimmed(text);
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos || text.substr(colon).starts_with("://")) return servers["car"];
    const std::string profile(text.substr(0, colon));
    text.remove_prefix(colon + 1);
    return servers[profile];
}

void set_port(std::string_view port, http::Endpoint& endpoint) {
    const double number = std::ranges::all_of(port, io::is_digit) ? io::parse_number(port).value_or(0) : 0;
    if (number < 1 || number > 65535)
        throw InputError(fmt::format("expected a port from 1 to 65535, found {}", quote(port)));
    endpoint.port = port;
    endpoint.secure = endpoint.secure || port == "443";
}

std::shared_ptr<HubMatrix> table_in(const Json& answer, const char* key, const std::vector<Hub>& places) {
    const auto rows = answer.find(key);
    const auto has_size = [&](const Json& list) { return list.is_array() && list.size() == places.size(); };
    if (rows == answer.end() || !has_size(*rows) || !std::ranges::all_of(*rows, has_size))
        throw RoutingError(
            fmt::format("OSRM's answer has no \"{}\" for {}", key, counted(places.size(), "location")));
    std::vector<std::string> ids(places.size());
    std::ranges::transform(places, ids.begin(), &Hub::id);
    auto matrix = std::make_shared<HubMatrix>(std::move(ids));
    for (std::size_t from = 0; from < places.size(); ++from) {
        for (std::size_t to = 0; to < places.size(); ++to) {
            const Json& entry = (*rows)[from][to];
            double figure = unreachable;
            // A figure just below 0 rounds to -0, and the sum makes that 0.
            if (entry.is_number()) figure = std::round(entry.get<double>()) + 0.0;
            if (!entry.is_null() && quantity_fault(figure))
                throw RoutingError(fmt::format("OSRM's answer has {} as {}[{}][{}]",
                                               entry.is_number() ? entry.dump() : "no number", key, from,
                                               to));
            if (from != to) matrix->row(from)[to] = figure;
        }
    }
    return matrix;
}

/// It names a place that is off the map by its coordinates, where OSRM gives only its number.
std::string cause_in(const Json& answer, const std::vector<Hub>& places) {
    const std::string code = answer["code"].get<std::string>();
    const Json message = answer.value("message", Json());
    const std::string text = message.is_string() ? message.get<std::string>() : "";
    const double number = io::parse_number(std::string_view(text).substr(text.rfind(' ') + 1)).value_or(-1);
    if (code == "NoSegment" && number >= 0 && number < static_cast<double>(places.size()))
        return "Could not find route near location " +
               io::location_text(places[static_cast<std::size_t>(number)].position.value());
    std::string cause = printable(fmt::format("OSRM answers {}{}{}", code, text.empty() ? "" : ": ", text));
    if (code == "TooBig")
        cause += fmt::format("; there are {}, so raise its --max-table-size or --max-viaroute-size",
                             places.size());
    return cause;
}

}  // namespace

void name_host(std::string_view text, OsrmServers& servers) {
    OsrmServer& server = server_named(text, servers);
    const bool is_url = text.starts_with("http://") || text.starts_with("https://");
    if (is_url) {
        server.endpoint.secure = text.starts_with("https");
        server.endpoint.port = server.endpoint.secure ? "443" : "80";
        text.remove_prefix(text.find("://") + 3);
    }
    while (text.ends_with('/')) text.remove_suffix(1);
    std::string_view host = text.substr(0, text.find('/'));
    server.path = text.substr(host.size());
    if (const std::size_t colon = host.rfind(':');
        is_url && colon != std::string_view::npos && !host.ends_with(']')) {
        set_port(host.substr(colon + 1), server.endpoint);
        host = host.substr(0, colon);
    }
    if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
    if (host.empty()) throw InputError("the routing server's host is empty");
    server.endpoint.host = host;
}

void name_port(std::string_view text, OsrmServers& servers) {
    OsrmServer& server = server_named(text, servers);
    set_port(text, server.endpoint);
}

Json OsrmRouter::ask(std::string_view service, const std::string& profile, const std::vector<Hub>& places,
                     std::string_view options) const {
    if (engine_ != "osrm")
        throw RoutingError(
            fmt::format("the router {} is not supported; use osrm, --network or matrices", quote(engine_)));
    if (servers_.empty())
        throw RoutingError(
            fmt::format("the profile {} needs roads, and the service has none; give it matrices, or start "
                        "the service with --network or --osrm",
                        quote(profile)));
    const auto known = servers_.find(profile);
    if (known == servers_.end())
        throw InputError(fmt::format(
            "Invalid profile: {} has no matrices, and no routing server is named for it", quote(profile)));
    const auto& [endpoint, path] = known->second;
    std::vector<std::string> coordinates(places.size());
    std::ranges::transform(places, coordinates.begin(), [](const Hub& hub) {
        return fmt::format("{:.6f},{:.6f}", hub.position.value().x, hub.position.value().y);
    });
    // Neither service takes fewer than two.
    if (coordinates.size() == 1) coordinates.push_back(coordinates.front());
    const std::string target =
        fmt::format("{}/{}/v1/{}/{}?{}&radiuses={}", path, service, profile, fmt::join(coordinates, ";"),
                    options, fmt::join(std::vector(coordinates.size(), snapping_radius), ";"));

    http::Response response;
    try {
        response = http::get(endpoint, target, seconds_for_answer);
    } catch (const std::runtime_error& error) {
        throw RoutingError(
            fmt::format("Failed to connect to {}:{}: {}", endpoint.host, endpoint.port, error.what()));
    }
    Json answer = Json::parse(response.body, nullptr, false);
    if (!answer.is_object() || !answer.contains("code") || !answer["code"].is_string())
        throw RoutingError(fmt::format("{}:{} does not answer as OSRM does: status {}, {}", endpoint.host,
                                       endpoint.port, response.status, quote(response.body.substr(0, 100))));
    if (answer["code"] != "Ok") throw RoutingError(cause_in(answer, places));
    return answer;
}

Matrices OsrmRouter::legs(const std::string& profile, const std::vector<Hub>& places) {
    Json answer = ask("table", profile, places, "annotations=duration,distance");
    if (places.size() == 1) answer["distances"] = answer["durations"] = Json::array({Json::array({0})});
    const std::shared_ptr<HubMatrix> durations = table_in(answer, "durations", places);
    const std::shared_ptr<HubMatrix> distances = table_in(answer, "distances", places);
    for (std::size_t from = 0; from < places.size(); ++from) {
        for (std::size_t to = 0; to < places.size(); ++to) {
            if (distances->at(from, to) + durations->at(from, to) == unreachable)
                distances->row(from)[to] = durations->row(from)[to] = unreachable;
        }
    }
    return {distances, durations};
}

std::vector<std::vector<Position>> OsrmRouter::lines(const std::string& profile,
                                                     std::span<const std::vector<Hub>> routes) {
    std::vector<std::vector<Position>> found;
    for (const std::vector<Hub>& places : routes) {
        const Json answer = ask("route", profile, places,
                                "alternatives=false&steps=false&overview=full&continue_straight=false");
        const Json::json_pointer geometry("/routes/0/geometry");
        const auto line = answer.contains(geometry) && answer[geometry].is_string()
                              ? decode_polyline(answer[geometry].get<std::string>())
                              : std::nullopt;
        if (!line || line->empty()) throw RoutingError("OSRM's answer has no route with an encoded polyline");
        found.push_back(*line);
    }
    return found;
}

}  // namespace haulplan::vroom
