#include <fmt/format.h>

#include <cmath>
#include <list>
#include <unordered_set>

#include "haulplan/io.hpp"
#include "io/assembly.hpp"
#include "io/li_lim.hpp"
#include "io/records.hpp"
#include "io/roads_record.hpp"
#include "io/text.hpp"
#include "io/time_reader.hpp"
#include "io/vroom_reader.hpp"
#include "model/wording.hpp"

namespace haulplan {
namespace {

using io::Field;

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

Clock read_clock(const Field& top) {
    Clock clock;
    if (const auto unit = top.find("time_unit")) {
        clock.unit = io::seconds_in(unit->text());
        if (!clock.unit) unit->fail(io::unit_choices);
    }
    if (const auto style = top.find("time_style")) {
        if (style->text() != "clock" && style->text() != "date") style->fail(R"(expected "clock" or "date")");
        if (!clock.unit) style->fail(R"(needs a "time_unit")");
        clock.style = style->text() == "date" ? Clock::Style::stamp : Clock::Style::time_of_day;
    }
    if (const auto zone = top.find("time_zone")) {
        if (clock.style != Clock::Style::stamp || std::abs(zone->number()) > 24 * 60)
            zone->fail(R"(is the minutes east of UTC, for the "time_style" "date")");
        clock.zone = static_cast<int>(60 * zone->number());
    }
    return clock;
}

Objective read_objective(const Field& field) {
    if (field.text() == "cost") return Objective::cost;
    if (field.text() != "trucks-first") field.fail(R"(expected "cost" or "trucks-first")");
    return Objective::trucks_first;
}

}  // namespace

Problem io::assemble_problem(std::string_view text, const std::filesystem::path& file,
                             Attachments attachments) {
    if (io::looks_like_li_lim(text)) return io::parse_li_lim(text, file);
    const io::Json document = io::parse_json(text, file);
    const Field top = Field::document(document, file);
    if (io::looks_like_vroom(top)) return io::read_vroom(top);
    top.allow_only(
        {{"network", "matrix", "hubs", "depot", "cost_per_distance", "trucks", "shipments", "time_unit",
          "time_style", "time_zone", "objective", "change_penalty", "planned_at", "format_version"}});
    io::require_format(top);

    Problem problem{.distances = attachments.matrices.distances,
                    .durations = attachments.matrices.durations,
                    .clock = read_clock(top)};
    io::Records records;
    if (const auto network = top.find("network")) {
        records.network = std::make_shared<Network>(
            io::read_roads(*network, file.parent_path(), problem.clock.unit, problem.warnings));
    }
    if (const auto matrix = top.find("matrix")) read_matrix(*matrix, problem);
    if (const auto depot = top.find("depot")) problem.depot = depot->id();
    if (const auto rate = top.find("cost_per_distance")) problem.cost_per_distance = rate->quantity();
    if (const auto objective = top.find("objective")) problem.objective = read_objective(*objective);
    if (const auto penalty = top.find("change_penalty")) problem.change_penalty = penalty->quantity();
    if (const auto time = top.find("planned_at")) problem.planned_at = time->quantity();

    std::list<Table> tables;
    const auto rows = [&](const std::string& key, const Columns& columns, bool required) {
        const auto table = attachments.tables.find(key);
        if (table == attachments.tables.end()) return required ? top[key].items() : top.items_of(key);
        if (const auto* csv = std::get_if<std::filesystem::path>(&table->second))
            return tables.emplace_back(*csv, read_text(*csv), columns, problem.warnings).rows();
        return tables
            .emplace_back(key + " table", std::get<0>(std::move(table->second)), columns, problem.warnings)
            .rows();
    };
    records.hubs = rows("hubs", hub_columns(), false);
    records.trucks = rows("trucks", truck_columns(), true);
    records.shipments = rows("shipments", shipment_columns(), true);
    io::complete_problem(problem, records,
                         [&](std::string_view key) { return fmt::format("{}: {}", top.place(), key); });
    return problem;
}

Problem parse_problem(std::string_view text, const std::filesystem::path& file) {
    return io::assemble_problem(text, file, {});
}

Problem read_problem(const std::filesystem::path& file) {
    return parse_problem(io::read_text(file), file);
}

}  // namespace haulplan
