#include "io/native/roads_record.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "haulplan/error.hpp"
#include "haulplan/roads.hpp"
#include "io/native/network_file.hpp"
#include "io/native/records.hpp"
#include "io/native/references.hpp"
#include "io/write/json_layout.hpp"
#include "roads/prepared_network.hpp"
#include "text/wording.hpp"
#include "text/words.hpp"

namespace haulplan::io {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::pair<const char*, double TruckProfile::*>, 5> profile_keys{
    {{"weight", &TruckProfile::weight},
     {"height", &TruckProfile::height},
     {"width", &TruckProfile::width},
     {"length", &TruckProfile::length},
     {"speed", &TruckProfile::speed}}};
constexpr std::array<std::pair<const char*, std::optional<double> RoadChange::*>, 3> change_figures{
    {{"distance", &RoadChange::distance},
     {"duration", &RoadChange::duration},
     {"slowdown", &RoadChange::slowdown}}};

std::optional<RouteChoice> read_route(const Field& network) {
    const std::optional<Field> route = network.find("route");
    if (!route) return std::nullopt;
    if (network.find("cost")) route->fail(route_and_cost_fault);
    for (const RouteChoice choice : {RouteChoice::quickest, RouteChoice::shortest}) {
        if (route->text() == name(choice)) return choice;
    }
    route->fail(fmt::format(R"(expected "quickest" or "shortest", found {})", quote(route->text())));
}

Network read_from_file(const Field& field, const fs::path& folder, std::optional<double> time_unit,
                       Tabulator& tabulator) {
    NetworkFile source{folder / field["file"].text()};
    source.time_unit = time_unit.value_or(source.time_unit);
    source.route = read_route(field);
    if (const auto cost = field.find("cost")) source.cost = cost->text();
    if (const auto nodes = field.find("nodes")) source.nodes = folder / nodes->text();
    if (const auto profile = field.find("profile")) source.profile = read_profile(*profile, {});
    if (std::error_code error; !fs::exists(source.file, error)) {
        field["file"].fail(fmt::format("there is no file {}; names are relative to the problem file",
                                       printable(source.file.string())));
    }
    return network_in(source, tabulator);
}

void read_inline_node(const Field& record, Network& network) {
    record.allow_only({{"id", "lat", "lon", "x", "y", "through"}});
    const std::string id = record["id"].id();
    if (network.find(id)) record.fail(fmt::format("duplicate id {}", quote(id)));
    const std::size_t node = network.add_node(id);
    if (const auto position = read_position(record)) network.set_position(node, *position);
    if (const auto through = record.find("through")) network.set_through(node, through->flag());
}

Network read_inline(const Field& field, const fs::path& folder, Tabulator& tabulator) {
    if (const auto profile = field.find("profile")) profile->fail("is for an OpenStreetMap");
    std::string cost = field.find("cost") ? field["cost"].text() : "length";
    if (cost == "length") cost = "distance";
    if (cost != "distance" && cost != "duration")
        field["cost"].fail(R"(inline links have "distance" and "duration")");

    Network network;
    if (const auto route = read_route(field)) network.set_route(*route);
    const auto nodes = field.find("nodes");
    const bool nodes_in_file = nodes && nodes->json().is_string();
    if (!nodes_in_file)
        field.each_of("nodes", [&](const Field& record) { read_inline_node(record, network); });
    const Keys keys{{"from", "to", "distance", "duration", "two_way", "closed"}};
    Spellings spellings = node_spellings(network);
    field["links"].each([&](const Field& link) {
        link.allow_only(keys);
        read_link(link, cost, network, spellings);
    });
    if (nodes_in_file) read_node_positions(folder / nodes->text(), network, tabulator);
    return network;
}

std::shared_ptr<Network> adapt_loaded(const Field& field, const roads::PreparedNetwork& loaded,
                                      std::optional<double> time_unit) {
    std::shared_ptr<Network> network = loaded.network_in(time_unit.value_or(NetworkFile().time_unit));
    for (const char* key : {"cost", "nodes"}) {
        if (const auto fixed = field.find(key)) fixed->fail("is settled when the service starts");
    }
    if (const auto route = read_route(field)) network->set_route(*route);
    if (const auto profile = field.find("profile")) {
        if (!network->is_map()) profile->fail("is for an OpenStreetMap");
        network->set_profile(read_profile(*profile, network->profile()));
    }
    return network;
}

Json change_json(const RoadChange& change) {
    Json json = Json::object();
    if (!change.from.empty()) json = {{"from", hub_id_json(change.from)}, {"to", hub_id_json(change.to)}};
    if (change.two_way) json["two_way"] = true;
    if (change.way) json["way"] = *change.way;
    add_position(json, change.point);
    if (change.closed) json["closed"] = *change.closed;
    for (const auto& [key, member] : change_figures) {
        if (const std::optional<double>& figure = change.*member) json[key] = plain_number(*figure);
    }
    return json;
}

Json inline_json(const Network& network) {
    if (network.is_map()) throw InputError("a map that was not read from a file cannot be written");
    Json json{{"links", Json::array()}};
    if (network.route() == RouteChoice::quickest) json["route"] = name(network.route());
    std::vector<bool> linked(network.nodes().size());
    for (const Network::Link& link : network.links()) {
        Json record{{"from", hub_id_json(network.nodes()[link.from].id)},
                    {"to", hub_id_json(network.nodes()[link.to].id)},
                    {"distance", plain_number(link.distance)}};
        if (link.duration) record["duration"] = plain_number(*link.duration);
        if (link.closed) record["closed"] = true;
        json["links"].push_back(std::move(record));
        linked[link.from] = linked[link.to] = true;
    }
    for (std::size_t index = 0; index < linked.size(); ++index) {
        const auto& [id, through, position] = network.nodes()[index];
        Json record{{"id", hub_id_json(id)}};
        add_position(record, position);
        if (!through) record["through"] = false;
        if (record.size() > 1 || !linked[index]) json["nodes"].push_back(std::move(record));
    }
    return json;
}

}  // namespace

std::shared_ptr<Network> read_roads(const Field& field, const fs::path& folder,
                                    std::optional<double> time_unit, Tabulator& tabulator) {
    field.allow_only({{"file", "cost", "nodes", "links", "profile", "changes", "route"}});
    const Intake& intake = tabulator.intake();
    for (const char* key : {"file", "nodes"}) {
        if (const auto name = field.find(key); intake.uploads && name && name->json().is_string())
            name->fail(
                R"(a request cannot name a file; give "links" or a "matrix", or neither for the service's own network)");
    }
    const bool in_file = field.find("file").has_value();
    const bool has_links = field.find("links").has_value();
    if (in_file == has_links && (in_file || intake.network == nullptr))
        field.fail(R"(give either "file" or "links")");
    std::shared_ptr<Network> network =
        in_file     ? std::make_shared<Network>(read_from_file(field, folder, time_unit, tabulator))
        : has_links ? std::make_shared<Network>(read_inline(field, folder, tabulator))
                    : adapt_loaded(field, *intake.network, time_unit);
    field.each_of("changes", [&](const Field& record) {
        const RoadChange change = read_road_change(record, {"closed", "distance", "duration", "slowdown"});
        try {
            change_road(*network, change);
        } catch (const InputError& error) {
            record.fail(error.what());
        }
    });
    return network;
}

TruckProfile read_profile(const Field& record, TruckProfile profile) {
    Keys keys;
    for (const auto& [key, member] : profile_keys) {
        keys.known.emplace_back(key);
        record.take(key, profile.*member, &Field::quantity);
    }
    record.allow_only(keys);
    return profile;
}

Json profile_json(const TruckProfile& profile) {
    Json json;
    for (const auto& [key, member] : profile_keys) json[key] = plain_number(profile.*member);
    return json;
}

RoadChange read_road_change(const Field& record, const Words& others) {
    Keys keys{{"from", "to", "two_way", "way", "lat", "lon"}};
    keys.known.insert(keys.known.end(), others.begin(), others.end());
    record.allow_only(keys);
    RoadChange change{.point = read_position(record)};
    if (record.find("from") || record.find("to")) {
        change.from = record["from"].id();
        change.to = record["to"].id();
    }
    record.take("two_way", change.two_way, &Field::flag);
    if (const auto way = record.find("way")) {
        const std::optional<double> id = parse_number(way->id());
        if (!id || !(std::abs(*id) < 1e15)) way->fail("expected the number of a way");
        change.way = static_cast<std::int64_t>(*id);
    }
    record.take("closed", change.closed, &Field::flag);
    for (const auto& [key, member] : change_figures) {
        record.take(key, change.*member, &Field::quantity);
    }
    return change;
}

Json source_json(const NetworkFile& source) {
    Json json{{"file", source.file.generic_string()}};
    if (source.cost) json["cost"] = *source.cost;
    if (source.route) json["route"] = name(*source.route);
    if (source.nodes) json["nodes"] = source.nodes->generic_string();
    if (source.profile) json["profile"] = profile_json(*source.profile);
    return json;
}

Json roads_json(const Network& network, const std::optional<fs::path>& folder) {
    if (!network.source()) return inline_json(network);
    NetworkFile source = network.source().value();
    const auto locate = [&](fs::path& file) {
        file = folder ? fs::relative(file, fs::absolute(*folder / ".")) : fs::weakly_canonical(file);
    };
    locate(source.file);
    if (source.nodes) locate(*source.nodes);
    Json json = source_json(source);
    for (const RoadChange& change : network.changes()) json["changes"].push_back(change_json(change));
    return json;
}

Json hub_id_json(const std::string& id) {
    const bool digits =
        !id.empty() && id.size() < 16 && id.find_first_not_of("0123456789") == std::string::npos;
    return digits && (id[0] != '0' || id.size() == 1) ? Json(std::stoll(id)) : Json(id);
}

void add_position(Json& record, const std::optional<Position>& position) {
    if (!position) return;
    record[position->geographic ? "lon" : "x"] = position->x;
    record[position->geographic ? "lat" : "y"] = position->y;
}

}  // namespace haulplan::io
