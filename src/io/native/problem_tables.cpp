#include <fmt/format.h>

#include <unordered_set>
#include <utility>

#include "io/benchmarks/li_lim.hpp"
#include "io/benchmarks/lyu_yu.hpp"
#include "io/native/assembly.hpp"
#include "io/native/columns.hpp"
#include "io/native/depot_rows.hpp"
#include "io/native/network_file.hpp"
#include "io/native/readers.hpp"
#include "io/native/records.hpp"
#include "io/native/references.hpp"
#include "io/parse/encoding.hpp"
#include "io/vroom/reader.hpp"
#include "model/hubs.hpp"
#include "roads/prepared_network.hpp"
#include "roads/snap.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

/// A title may stand above its header.
bool is_csv(std::string_view text) {
    return !trimmed(text).starts_with('{') && !looks_like_li_lim(text) && !looks_like_lyu_yu(text) &&
           text.find_first_of(",;\t|") != std::string_view::npos;
}

/// The workbook stands in for each table that has no file of its own. In its place may stand the orders, as
/// CSV.
Tables with_workbook(Tables tables, Tabulator& tabulator) {
    if (!tables.workbook) return tables;
    const std::filesystem::path file = *std::exchange(tables.workbook, std::nullopt);
    if (const auto bytes = tabulator.open(file)) {
        if (!tables.shipments.empty() || !is_csv(narrowed(*bytes, file))) {
            fail_in(
                file,
                "a problem file is complete in itself; --network, --shipments, --trucks, --hubs, --depot, "
                "--cost-per-distance, --distance-unit, --time-unit and the rules of the day are for tables "
                "and workbooks");
        }
        if (tables.trucks.empty()) fail_in(file, "is one table; give the fleet with --trucks");
        tabulator.put_back(file, *bytes);
        tables.shipments = file;
        return tables;
    }
    Workbook& workbook = tabulator.workbook(file);
    if (workbook.is_empty()) fail_in(file, "is an empty workbook: none of its sheets has a cell");
    if (tables.shipments.empty()) tables.shipments = file;
    if (tables.trucks.empty()) tables.trucks = file;
    if (!tables.hubs && workbook.has(hub_columns())) tables.hubs = file;
    if (!tables.network && workbook.has(link_columns(std::nullopt))) tables.network = {file};
    tables.workbook = file;
    return tables;
}

/// Of all problem files, only VROOM's may leave their roads to `--network`.
std::optional<Problem> vroom_file_on_map(const Tables& tables, Tabulator& tabulator) {
    const bool says_more = !tables.shipments.empty() || !tables.trucks.empty() || tables.hubs ||
                           tables.depot || tables.depot_table || tables.cost_per_distance != 1 ||
                           tables.time_unit || tables.distance_unit || tables.margin || tables.incompatible ||
                           tables.cost_per_longest_route || tables.traffic;
    if (!tables.workbook || !tables.network || says_more) return std::nullopt;
    const std::filesystem::path& file = *tables.workbook;
    const std::optional<std::string> bytes = tabulator.open(file);
    if (!bytes) return std::nullopt;
    tabulator.put_back(file, *bytes);
    Intake& intake = tabulator.intake();
    if (!trimmed(narrowed(*bytes, file)).starts_with('{')) return std::nullopt;
    const Json document = parse_json(decoded(*bytes, file, intake), file, intake.faults);
    const Field top = Field::document(document, file, intake.faults);
    if (!looks_like_vroom(top)) return std::nullopt;
    roads::PreparedNetwork map(network_in(*tables.network, tabulator));
    intake.network = &map;
    Problem problem = problem_in(top, {}, intake);
    intake.network = nullptr;
    problem.files = intake.files;
    return problem;
}

}  // namespace

Problem problem_in(const Tables& given, Tabulator& tabulator) {
    if (std::optional<Problem> problem = vroom_file_on_map(given, tabulator)) return *std::move(problem);
    const Tables tables = with_workbook(given, tabulator);
    Intake& intake = tabulator.intake();
    Problem problem{.depot = tables.depot,
                    .cost_per_distance = tables.cost_per_distance,
                    .distance_unit = tables.distance_unit};
    if (tables.time_unit) {
        problem.clock.unit = seconds_in(*tables.time_unit);
        if (!problem.clock.unit)
            throw InputError(fmt::format("time unit: {}, found {}", unit_choices, quote(*tables.time_unit)));
    }
    Json rules = Json::object();
    for (const auto& [key, text] : {std::pair("margin", &tables.margin),
                                    {"incompatible", &tables.incompatible},
                                    {"traffic", &tables.traffic},
                                    {"cost_per_longest_route", &tables.cost_per_longest_route}}) {
        if (*text) rules[key] = **text;
    }
    Records records{.top = Field::document(rules, "options", intake.faults)};
    records.top->source().tabular = true;
    if (tables.network) {
        NetworkFile source = *tables.network;
        source.time_unit = problem.clock.unit.value_or(source.time_unit);
        records.has_all_hubs = intake.faults.attempt(
            [&] { records.network = std::make_shared<Network>(network_in(source, tabulator)); });
        // A map would have given the unit, so a gap here must not also be one in every time.
        if (!records.has_all_hubs) problem.clock.unit = source.time_unit;
    } else if (intake.network != nullptr) {
        records.network = intake.network->network_in(problem.clock.unit.value_or(NetworkFile().time_unit));
    }
    const auto read = [&](const std::filesystem::path& file, const Columns& columns,
                          std::vector<Field>& rows) {
        return intake.faults.attempt([&] { rows = tabulator.rows(file, columns); });
    };
    if (tables.hubs) records.has_all_hubs &= read(*tables.hubs, hub_columns(), records.hubs);
    records.has_all_trucks = read(tables.trucks, truck_columns(), records.trucks);
    read(tables.shipments, shipment_columns(), records.shipments);
    if (tables.depot_table)
        records.has_all_hubs &= read(*tables.depot_table, depot_columns(), records.depots);
    read_other_sheets(tables.workbook.value_or(tables.shipments), tables.depot, records, tabulator);
    tabulator.warn_of_rest();
    assemble(problem, std::move(records), intake, [](std::string_view key) { return std::string(key); });
    return problem;
}

std::vector<Hub> hubs_in(const std::filesystem::path& file, const Network& network, Network* snap_to,
                         Intake& intake) {
    Tabulator tabulator(intake);
    const std::vector<Field>& rows = tabulator.rows(file, hub_columns());
    std::vector<Hub> hubs(rows.size());
    std::ranges::transform(rows, hubs.begin(), read_hub);
    respell(hubs, network);
    const auto place = [&](std::size_t hub) { return rows[hub].place(); };
    if (snap_to != nullptr) roads::snap(*snap_to, hubs, place, intake.warnings);
    std::unordered_set<std::string_view> seen;
    for (std::size_t index = 0; index < hubs.size(); ++index) {
        const Hub& hub = hubs[index];
        if (hub.id.empty() || has_flawed_position(rows[index])) continue;
        const auto fault =
            seen.insert(hub.id).second ? node_fault(network, hub) : "duplicate id " + quote(hub.id);
        if (fault) intake.faults.add(fmt::format("{}: {}", place(index), *fault));
    }
    return hubs;
}

}  // namespace haulplan::io
