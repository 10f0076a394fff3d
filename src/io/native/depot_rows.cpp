#include "io/native/depot_rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/native/columns.hpp"
#include "io/native/fleet_rows.hpp"
#include "io/parse/draft.hpp"
#include "io/parse/layout.hpp"
#include "text/wording.hpp"

namespace haulplan::io {

void read_other_sheets(const std::filesystem::path& workbook, const std::optional<std::string>& depot,
                       Records& records, Tabulator& tabulator) {
    if (!tabulator.is_workbook_open(workbook)) return;
    const auto read = [&](const Columns& columns, std::vector<Field>& rows) {
        if (!tabulator.workbook(workbook).has(columns)) return;
        records.has_all_hubs &=
            tabulator.intake().faults.attempt([&] { rows = tabulator.rows(workbook, columns); });
    };
    const bool has_own_hubs = !records.hubs.empty() || (records.network && !records.network->is_map());
    if (records.depots.empty() && !(depot && has_own_hubs)) read(depot_columns(), records.depots);
    if (has_own_hubs || records.shipments.empty()) return;
    const auto holds_position = [](const Column& column) {
        return column.content == Content::coordinate || column.content == Content::point;
    };
    if (std::ranges::none_of(records.shipments.front().source().layout, holds_position))
        read(customer_columns(), records.hubs);
}

std::optional<std::string> add_depot_rows(Records& records) {
    std::string id;
    for (const Field& row : records.depots) {
        Draft hub(row);
        for (const auto& column : row.source().layout) {
            if (!column.key.empty()) hub.copy(row, column.key);
        }
        id = row.json().value("id", "Depot");
        hub.json()["id"] = id;
        const auto is_same = [&](const Field& other) { return other.json().value("id", Json()) == Json(id); };
        // A name alone refers to a hub or a node.
        if (hub.json().size() > 1 && std::ranges::none_of(records.hubs, is_same))
            records.hubs.push_back(hub.field());
    }
    return records.depots.size() == 1 ? std::optional(id) : std::nullopt;
}

std::optional<std::string> implied_depot(Records& records, std::size_t defined_hubs, Intake& intake) {
    Source& source = records.shipments.front().source();
    // Where both ends have a column, an empty cell is likelier a slip.
    if (has_key(source.layout, "from") && has_key(source.layout, "to")) return std::nullopt;
    std::optional<std::string> depot = common_start(records.trucks);
    if (const Json id = defined_hubs == 1 ? records.hubs.front().json().value("id", Json()) : Json();
        !depot && id.is_string())
        depot = id.get<std::string>();
    if (depot) {
        source.remarks.push_back(fmt::format("the depot is {}", quote(*depot)));
        return depot;
    }
    if (records.has_all_hubs && records.has_all_trucks) {
        intake.faults.add(fmt::format(
            R"({}: orders with one place go from or to the depot, and {}; give --depot with a hub or with LAT,LON, )"
            R"(or add a sheet "Depot" with one row)",
            source.name, records.depots.empty() ? "there is none" : "there are several"));
    }
    for (const Field& record : records.shipments) {
        for (const char* key : {"from", "to"}) {
            if (!record.find(key)) source.flaws.emplace(&record.json(), key);
        }
    }
    return std::nullopt;
}

}  // namespace haulplan::io
