#include "io/native/network_file.hpp"

#include "io/benchmarks/tntp.hpp"
#include "io/native/columns.hpp"
#include "io/native/geojson_nodes.hpp"
#include "io/native/records.hpp"
#include "io/native/references.hpp"
#include "io/parse/encoding.hpp"
#include "roads/osm/map.hpp"
#include "roads/osm/map_file.hpp"

namespace haulplan::io {
namespace {

bool has_ending(const std::filesystem::path& file, const Words& endings) {
    return has_word(endings, lower_case(file.extension().string()));
}

Network read_link_table(std::optional<std::string> bytes, const NetworkFile& source, Tabulator& tabulator) {
    const std::optional<std::string> cost =
        source.cost ? std::optional(lower_case(*source.cost)) : std::nullopt;
    const Columns columns = link_columns(cost);
    Network network;
    Spellings nodes = node_spellings(network);
    for (const Field& row : tabulator.rows(std::move(bytes), source.file, columns))
        read_link(row, columns.required.back(), network, nodes);
    return network;
}

void read_node_row(const Field& row, const NodePlacer& place) {
    const auto position = read_position(row);
    if (position) return place(row["id"].id(), *position);
    if (!has_flawed_position(row)) row.fail("a node needs lat and lon, or x and y");
}

Network read_links(const NetworkFile& source, Tabulator& tabulator) {
    if (source.profile) fail_in(source.file, "only an OpenStreetMap has limits for a truck profile");
    std::optional<std::string> bytes = tabulator.open(source.file);
    const std::string text = bytes ? narrowed(*bytes, source.file) : "";
    Network network = bytes && (has_ending(source.file, {".tntp"}) || looks_like_tntp(text))
                          ? parse_tntp(text, source.file, source.cost)
                          : read_link_table(std::move(bytes), source, tabulator);
    if (source.nodes)
        tabulator.intake().faults.attempt([&] { read_node_positions(*source.nodes, network, tabulator); });
    return network;
}

}  // namespace

void read_node_positions(const std::filesystem::path& file, Network& network, Tabulator& tabulator) {
    Intake& intake = tabulator.intake();
    const Spellings nodes = node_spellings(network);
    const NodePlacer place = [&](std::string id, Position position) {
        nodes.mend(id);
        if (const auto node = network.find(id)) network.set_position(*node, position);
    };
    std::optional<std::string> bytes = tabulator.open(file);
    if (bytes) {
        const std::string text = narrowed(*bytes, file);
        if (trimmed(text).starts_with('{')) {
            const Json document = parse_json(decoded(*std::move(bytes), file, intake), file, intake.faults);
            return read_geojson_nodes(Field::document(document, file, intake.faults), place);
        }
        if (!has_ending(file, {".csv"})) return parse_tntp_nodes(text, file, network);
    }
    for (const Field& row : tabulator.rows(std::move(bytes), file, node_columns()))
        intake.faults.attempt([&] { read_node_row(row, place); });
}

Network network_in(NetworkFile source, Tabulator& tabulator) {
    if (source.route && source.cost) fail_in(source.file, route_and_cost_fault);
    const bool is_upload = tabulator.intake().uploads.has_value();
    Network network = !is_upload && osm::is_map_file(source.file)
                          ? osm::read_map(source, tabulator.intake().warnings)
                          : read_links(source, tabulator);
    if (source.route || source.cost) network.set_route(source.route.value_or(RouteChoice::shortest));
    if (is_upload) return network;
    source.file = std::filesystem::absolute(source.file);
    tabulator.intake().files.push_back(source.file);
    if (source.nodes) source.nodes = std::filesystem::absolute(*source.nodes);
    network.set_source(std::move(source));
    return network;
}

}  // namespace haulplan::io
