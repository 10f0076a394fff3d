#include "io/network_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haulplan/error.hpp"
#include "io/csv.hpp"
#include "io/records.hpp"
#include "io/text.hpp"
#include "io/tntp.hpp"
#include "osm/map.hpp"

namespace haulplan {
namespace io {
namespace {

/// `length` where the header has it, else `distance`, as inline links call it.
std::string default_cost_column(std::string_view text, const std::filesystem::path& file) {
    text = trimmed(text);
    const auto header = parse_csv(text.substr(0, text.find_first_of("\r\n")), file);
    const bool has_length =
        !header.empty() && std::ranges::count(header.front().cells, "length", lower_case) > 0;
    return has_length ? "length" : "distance";
}

Network parse_link_table(std::string_view text, const NetworkFile& source,
                         std::vector<std::string>& warnings) {
    const std::string cost = source.cost ? lower_case(*source.cost) : default_cost_column(text, source.file);
    const Table table(source.file, text,
                      {{{"from", "to", cost, "duration", "two_way"}}, {"from", "to", cost}}, warnings);
    Network network;
    for (const Field& row : table.rows()) read_link(row, cost, network);
    return network;
}

void parse_geojson_nodes(std::string_view text, const std::filesystem::path& file, Network& network) {
    const Json document = parse_json(text, file);
    for (const Field& feature : Field::document(document, file)["features"].items()) {
        const Field id = feature.find("id") ? feature["id"] : feature["properties"]["id"];
        const Field point = feature["geometry"]["coordinates"];
        if (point.size() < 2) point.fail("expected a longitude and a latitude");
        const Position position{point.item(0).number(), point.item(1).number(), true};
        if (const auto node = network.find(id.id())) network.set_position(*node, position);
    }
}

Network read_links(const NetworkFile& source, std::vector<std::string>& warnings) {
    if (source.profile)
        throw InputError(
            fmt::format("{}: only an OpenStreetMap has limits for a truck profile", source.file.string()));
    const std::string text = read_text(source.file);
    Network network = lower_case(source.file.extension().string()) == ".tntp" || looks_like_tntp(text)
                          ? parse_tntp(text, source.file, source.cost)
                          : parse_link_table(text, source, warnings);
    if (source.nodes) read_node_positions(*source.nodes, network, warnings);
    return network;
}

}  // namespace

void read_node_positions(const std::filesystem::path& file, Network& network,
                         std::vector<std::string>& warnings) {
    const std::string text = read_text(file);
    if (trimmed(text).starts_with('{')) return parse_geojson_nodes(text, file, network);
    if (lower_case(file.extension().string()) != ".csv") return parse_tntp_nodes(text, file, network);
    const Table table(file, text, {{{"id", "lat", "lon", "x", "y"}}, {"id"}}, warnings);
    for (const Field& row : table.rows()) {
        const auto position = read_position(row);
        if (!position) row.fail("a node needs lat and lon, or x and y");
        if (const auto node = network.find(row["id"].id())) network.set_position(*node, *position);
    }
}

Network read_network(NetworkFile source, std::vector<std::string>& warnings) {
    Network network = osm::is_map_file(source.file) ? osm::read_map(source) : read_links(source, warnings);
    source.file = std::filesystem::absolute(source.file);
    if (source.nodes) source.nodes = std::filesystem::absolute(*source.nodes);
    network.set_source(std::move(source));
    return network;
}

}  // namespace io

Network read_network(const NetworkFile& source) {
    std::vector<std::string> warnings;
    return io::read_network(source, warnings);
}

}  // namespace haulplan
