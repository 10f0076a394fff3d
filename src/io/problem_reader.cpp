#include <fmt/format.h>

#include <unordered_set>

#include "haulplan/io.hpp"
#include "io/li_lim.hpp"
#include "io/network_file.hpp"
#include "io/records.hpp"
#include "io/text.hpp"
#include "io/time_reader.hpp"
#include "io/vroom_reader.hpp"
#include "model/wording.hpp"

namespace haulplan {
namespace {

using io::Field;

Network read_roads(const Field& field, const std::filesystem::path& folder,
                   std::vector<std::string>& warnings) {
    field.allow_only({{"file", "cost", "nodes", "links"}});
    const auto file = field.find("file");
    const auto links = field.find("links");
    if (file.has_value() == links.has_value()) field.fail(R"(give either "file" or "links")");

    NetworkFile source;
    if (const auto cost = field.find("cost")) source.cost = cost->text();
    if (const auto nodes = field.find("nodes")) source.nodes = folder / nodes->text();
    if (file) {
        source.file = folder / file->text();
        std::error_code error;
        if (!std::filesystem::exists(source.file, error)) {
            file->fail(fmt::format("there is no file {}; names are relative to the problem file",
                                   printable(source.file.string())));
        }
        return io::read_network(source, warnings);
    }

    const std::string cost = source.cost.value_or("length") == "length" ? "distance" : *source.cost;
    if (cost != "distance" && cost != "duration")
        field["cost"].fail(R"(inline links have "distance" and "duration")");
    const io::Keys keys{{"from", "to", "distance", "duration", "two_way"}};
    Network network;
    for (const Field& link : links->items()) {
        link.allow_only(keys);
        io::read_link(link, cost, network);
    }
    if (source.nodes) io::read_node_positions(*source.nodes, network, warnings);
    return network;
}

/// The values' range is left to validation.
std::shared_ptr<HubMatrix> read_square(const Field& rows, const std::vector<std::string>& hubs) {
    const auto require_size = [&](const Field& list, std::string_view noun) {
        if (list.size() == hubs.size()) return;
        list.fail(fmt::format("has {}, but the matrix has {}", counted(list.size(), noun),
                              counted(hubs.size(), "hub")));
    };
    require_size(rows, "row");
    for (const Field& row : rows.items()) require_size(row, "value");

    auto matrix = std::make_shared<HubMatrix>(hubs);
    for (std::size_t from = 0; from < hubs.size(); ++from) {
        const Field row = rows.item(from);
        for (std::size_t to = 0; to < hubs.size(); ++to) {
            const io::Json& value = row.json()[to];
            if (value.is_null()) {
                matrix->row(from)[to] = from == to ? 0 : unreachable;
            } else {
                matrix->row(from)[to] = value.is_number() ? value.get<double>() : row.item(to).number();
            }
        }
    }
    return matrix;
}

void read_matrix(const Field& field, Problem& problem) {
    field.allow_only({{"hubs", "distance", "duration"}});
    std::vector<std::string> hubs;
    std::unordered_set<std::string> seen;
    for (const Field& hub : field["hubs"].items()) {
        hubs.push_back(hub.id());
        if (!seen.insert(hubs.back()).second) hub.fail(fmt::format("duplicate id {}", quote(hubs.back())));
    }
    problem.distances = read_square(field["distance"], hubs);
    if (const auto durations = field.find("duration")) problem.durations = read_square(*durations, hubs);
}

Objective read_objective(const Field& field) {
    if (field.text() == "cost") return Objective::cost;
    if (field.text() != "trucks-first") field.fail(R"(expected "cost" or "trucks-first")");
    return Objective::trucks_first;
}

}  // namespace

Problem parse_problem(std::string_view text, const std::filesystem::path& file) {
    if (io::looks_like_li_lim(text)) return io::parse_li_lim(text, file);
    const io::Json document = io::parse_json(text, file);
    const Field top = Field::document(document, file);
    if (io::looks_like_vroom(top)) return io::read_vroom(top);
    top.allow_only({{"network", "matrix", "hubs", "depot", "cost_per_distance", "trucks", "shipments",
                     "time_unit", "objective", "format_version"}});
    if (const auto version = top.find("format_version"); version && version->whole_number() != 1) {
        version->fail("this version of haulplan reads format 1");
    }

    Problem problem;
    if (const auto network = top.find("network")) {
        problem.network =
            std::make_shared<Network>(read_roads(*network, file.parent_path(), problem.warnings));
    }
    if (const auto matrix = top.find("matrix")) read_matrix(*matrix, problem);
    if (const auto depot = top.find("depot")) problem.depot = depot->id();
    if (const auto rate = top.find("cost_per_distance")) problem.cost_per_distance = rate->quantity();
    if (const auto objective = top.find("objective")) problem.objective = read_objective(*objective);
    if (const auto unit = top.find("time_unit")) {
        problem.clock.unit = io::seconds_in(unit->text());
        if (!problem.clock.unit) unit->fail(io::unit_choices);
    }

    io::Records records{.trucks = top["trucks"].items(), .shipments = top["shipments"].items()};
    if (const auto hubs = top.find("hubs")) records.hubs = hubs->items();
    io::complete_problem(problem, records,
                         [&](std::string_view key) { return fmt::format("{}: {}", top.place(), key); });
    return problem;
}

Problem read_problem(const std::filesystem::path& file) {
    return parse_problem(io::read_text(file), file);
}

}  // namespace haulplan
