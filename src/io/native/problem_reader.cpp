#include <fmt/format.h>

#include <cmath>
#include <unordered_set>

#include "io/benchmarks/li_lim.hpp"
#include "io/benchmarks/lyu_yu.hpp"
#include "io/benchmarks/solomon.hpp"
#include "io/benchmarks/vrplib.hpp"
#include "io/native/assembly.hpp"
#include "io/native/columns.hpp"
#include "io/native/depot_rows.hpp"
#include "io/native/network_file.hpp"
#include "io/native/readers.hpp"
#include "io/native/records.hpp"
#include "io/native/references.hpp"
#include "io/native/roads_record.hpp"
#include "io/parse/time_reader.hpp"
#include "io/vroom/map_router.hpp"
#include "io/vroom/reader.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

/// The values' range is left to validation. What cannot be read stays 0.
std::shared_ptr<HubMatrix> read_square(const Field& rows, const std::vector<std::string>& hubs) {
    const auto has_size = [&](const Field& list, std::string_view noun) {
        return list.faults().attempt([&] {
            if (list.size() == hubs.size()) return;
            list.fail(fmt::format("has {}, but the matrix has {}", counted(list.size(), noun),
                                  counted(hubs.size(), "hub")));
        });
    };
    if (!has_size(rows, "row")) throw Faults::known();
    std::vector<std::size_t> sound;
    for (std::size_t from = 0; from < hubs.size(); ++from) {
        if (has_size(rows.item(from), "value")) sound.push_back(from);
    }

    auto matrix = std::make_shared<HubMatrix>(hubs);
    for (const std::size_t from : sound) {
        const Field row = rows.item(from);
        for (std::size_t to = 0; to < hubs.size(); ++to) {
            const Json& value = row.json()[to];
            double& entry = matrix->row(from)[to];
            if (value.is_null()) {
                entry = from == to ? 0 : unreachable;
            } else if (value.is_number() && !is_refused_number(value)) {
                entry = value.get<double>();
            } else {
                row.faults().attempt([&] { entry = row.item(to).number(); });
            }
        }
    }
    return matrix;
}

void read_matrix(const Field& field, Problem& problem) {
    field.allow_only({{"hubs", "distance", "duration"}});
    std::vector<std::string> hubs;
    std::unordered_set<std::string> seen;
    field["hubs"].each([&](const Field& hub) {
        if (!seen.insert(hub.id()).second) hub.fail(fmt::format("duplicate id {}", quote(hub.id())));
        hubs.push_back(hub.id());
    });
    if (hubs.size() < field["hubs"].size()) throw Faults::known();
    field.need("distance", [&](const Field& rows) { problem.distances = read_square(rows, hubs); });
    std::shared_ptr<HubMatrix> durations;
    field.with("duration", [&](const Field& rows) { durations = read_square(rows, hubs); });
    if (field.flawed("distance")) throw Faults::known();
    if (durations) problem.durations = durations;
}

Clock read_clock(const Field& top) {
    Clock clock;
    top.with("time_unit", [&](const Field& unit) {
        clock.unit = 60;  // So that a gap here is not also one in every time.
        clock.unit = seconds_in(unit.text()).value_or(60);
        if (!seconds_in(unit.text())) unit.fail(unit_choices);
    });
    top.with("time_style", [&](const Field& style) {
        if (style.text() != "clock" && style.text() != "date") style.fail(R"(expected "clock" or "date")");
        if (!clock.unit) style.fail(R"(needs a "time_unit")");
        clock.style = style.text() == "date" ? Clock::Style::stamp : Clock::Style::time_of_day;
    });
    top.with("time_zone", [&](const Field& zone) {
        if (clock.style != Clock::Style::stamp || std::abs(zone.number()) > 24 * 60)
            zone.fail(R"(is the minutes east of UTC, for the "time_style" "date")");
        clock.zone = static_cast<int>(60 * zone.number());
    });
    top.each_of("time_zone_changes", [&](const Field& change) {
        change.allow_only({{"from", "time_zone"}});
        const double from = change["from"].quantity();
        const double minutes = change["time_zone"].number();
        if (!clock.zone || std::abs(minutes) > 24 * 60)
            change.fail(R"(needs minutes east of UTC, here and as the "time_zone")");
        if (!clock.zone_changes.empty() && from <= clock.zone_changes.back().from)
            change.fail("must be later than the one before");
        clock.zone_changes.push_back({from, static_cast<int>(60 * minutes)});
    });
    return clock;
}

Objective read_objective(const Field& field) {
    if (field.text() == "cost") return Objective::cost;
    if (field.text() != "trucks-first") field.fail(R"(expected "cost" or "trucks-first")");
    return Objective::trucks_first;
}

DistanceUnit read_distance_unit(const Field& field) {
    if (field.text() == "km") return DistanceUnit::km;
    if (field.text() != "miles") field.fail(R"(expected "km" or "miles")");
    return DistanceUnit::miles;
}

const std::vector<Field>& rows_of(Attachments::Table& table, const Columns& columns, Tabulator& tabulator) {
    return std::visit(
        [&](auto& given) -> const std::vector<Field>& { return tabulator.rows(std::move(given), columns); },
        table);
}

/// The document's `network`, if it has one, may then hold only `cost`, `nodes` and `route`.
Network read_link_attachment(Attachments::Table& table, const Field& top, const std::filesystem::path& folder,
                             Tabulator& tabulator) {
    Json settings = top.find("network") ? top["network"].json() : Json::object();
    if (!settings.is_object() || settings.contains("file") || settings.contains("links"))
        top["network"].fail("give it or a table of links, not both");
    std::optional<std::string> cost;
    if (settings.contains("cost")) cost = lower_case(top["network"]["cost"].text());
    settings.erase("cost");
    settings["links"] = Json::array();
    const std::optional<Field> nodes = top.find("network") ? top["network"].find("nodes") : std::nullopt;
    const bool nodes_in_file = nodes && nodes->json().is_string();
    if (nodes_in_file) settings.erase("nodes");

    Network network = std::move(*read_roads(
        Field::document(settings, top.place() + ": network", top.faults()), folder, std::nullopt, tabulator));
    const Columns columns = link_columns(cost);
    Spellings spellings = node_spellings(network);
    for (const Field& row : rows_of(table, columns, tabulator))
        read_link(row, columns.required.back(), network, spellings);
    if (nodes_in_file) read_node_positions(folder / nodes->text(), network, tabulator);
    return network;
}

bool looks_like_table(std::string_view text) {
    text = trimmed(text);
    const std::string_view line = take_line(text);
    return line.find_first_of("{[/") != 0 && line.find_first_of(",;\t") != std::string_view::npos &&
           line.find('{') == std::string_view::npos;
}

/// Hubs in a plane keep their straight lines.
bool wants_loaded_network(const Field& top, const Intake& intake) {
    const Json& hubs = top.json().value("hubs", Json::array());
    return intake.network != nullptr && !top.find("matrix") &&
           std::ranges::none_of(hubs,
                                [](const Json& hub) { return hub.contains("x") && !hub.contains("node"); });
}

Problem read_own_format(const Field& top, const std::filesystem::path& folder, Intake& intake,
                        Attachments& attachments) {
    require_format(top);
    top.allow_only({{"network",
                     "matrix",
                     "hubs",
                     "depot",
                     "cost_per_distance",
                     "trucks",
                     "shipments",
                     "time_unit",
                     "time_style",
                     "time_zone",
                     "objective",
                     "change_penalty",
                     "planned_at",
                     "format_version",
                     "distance_unit",
                     "time_zone_changes",
                     "margin",
                     "incompatible",
                     "cost_per_longest_route",
                     "traffic",
                     "transfers"}});
    Problem problem{.distances = attachments.matrices.distances,
                    .durations = attachments.matrices.durations,
                    .clock = read_clock(top)};
    Tabulator tabulator(intake);
    Records records{.top = top};
    bool has_links = true;
    if (const auto links = attachments.tables.find("links"); links != attachments.tables.end()) {
        has_links = intake.faults.attempt([&] {
            records.network =
                std::make_shared<Network>(read_link_attachment(links->second, top, folder, tabulator));
        });
    } else {
        top.with("network", [&](const Field& network) {
            records.network = read_roads(network, folder, problem.clock.unit, tabulator);
        });
        if (!top.find("network") && wants_loaded_network(top, intake))
            records.network =
                intake.network->network_in(problem.clock.unit.value_or(NetworkFile().time_unit));
    }
    // A map would have given the unit, so a gap here must not also be one in every time.
    if (top.flawed("network") && !problem.clock.unit) problem.clock.unit = 60;
    top.with("matrix", [&](const Field& matrix) { read_matrix(matrix, problem); });
    top.take("depot", problem.depot, &Field::id);
    top.take("cost_per_distance", problem.cost_per_distance, &Field::quantity);
    top.with("objective", [&](const Field& objective) { problem.objective = read_objective(objective); });
    top.with("distance_unit", [&](const Field& unit) { problem.distance_unit = read_distance_unit(unit); });
    top.take("change_penalty", problem.change_penalty, &Field::quantity);
    top.take("planned_at", problem.planned_at, &Field::quantity);

    const auto read = [&](const std::string& key, const Columns& columns, std::vector<Field>& rows) {
        return intake.faults.attempt([&] {
            const auto table = attachments.tables.find(key);
            if (table == attachments.tables.end()) {
                rows = key == "hubs" ? top.items_of(key) : top[key].items();
            } else {
                rows = rows_of(table->second, columns, tabulator);
            }
        });
    };
    records.has_all_hubs = read("hubs", hub_columns(), records.hubs) && has_links && !top.flawed("network") &&
                           !top.flawed("matrix") && !top.flawed("hubs");
    records.has_all_trucks = read("trucks", truck_columns(), records.trucks);
    const auto orders = attachments.tables.find("shipments");
    const auto* const file =
        orders == attachments.tables.end() ? nullptr : std::get_if<std::filesystem::path>(&orders->second);
    const std::filesystem::path workbook = file == nullptr ? "" : *file;
    read("shipments", shipment_columns(), records.shipments);
    if (attachments.tables.contains("depot"))
        records.has_all_hubs &= read("depot", depot_columns(), records.depots);
    read_other_sheets(workbook, problem.depot, records, tabulator);
    assemble(problem, std::move(records), intake,
             [&](std::string_view key) { return fmt::format("{}: {}", top.place(), key); });
    return problem;
}

}  // namespace

Problem problem_in(std::string_view text, const std::filesystem::path& file, Intake& intake,
                   Attachments attachments) {
    if (looks_like_vrplib(text)) return parse_vrplib(text, file);
    if (looks_like_solomon(text)) return parse_solomon(text, file);
    if (looks_like_li_lim(text)) return parse_li_lim(text, file);
    if (looks_like_lyu_yu(text)) return parse_lyu_yu(text, file);
    // People try a table as the problem, and "not valid JSON" would not help them.
    if (looks_like_table(text))
        fail_in(file, "looks like a table, not a whole problem; give tables with --shipments and --trucks");
    const Json document = parse_json(text, file, intake.faults);
    return problem_in(Field::document(document, file, intake.faults), file.parent_path(), intake,
                      std::move(attachments));
}

Problem problem_in(const Field& top, const std::filesystem::path& folder, Intake& intake,
                   Attachments attachments) {
    if (top.find("routes") && !top.find("shipments")) top.fail("is a plan, where a problem is needed");
    if (!looks_like_vroom(top)) return read_own_format(top, folder, intake, attachments);
    MapRouter router([&]() -> roads::PreparedNetwork& { return *intake.network; }, 0, intake.warnings);
    Problem problem;
    try {
        problem = read_vroom(top, {.router = intake.network != nullptr ? &router : nullptr});
    } catch (const RoutingError& error) {
        top.fail(error.what());
    }
    intake.warnings.insert(intake.warnings.end(), problem.warnings.begin(), problem.warnings.end());
    problem.warnings = intake.warnings;
    return problem;
}

}  // namespace haulplan::io
