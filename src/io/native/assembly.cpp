#include "io/native/assembly.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "io/native/columns.hpp"
#include "io/native/depot_rows.hpp"
#include "io/native/dimensions.hpp"
#include "io/native/fleet_rows.hpp"
#include "io/native/order_rows.hpp"
#include "io/native/problem_rules.hpp"
#include "io/native/records.hpp"
#include "io/native/references.hpp"
#include "io/native/roads_record.hpp"
#include "io/native/skill_columns.hpp"
#include "io/native/working_day.hpp"
#include "io/parse/mapping.hpp"
#include "io/parse/reading.hpp"
#include "model/validate.hpp"
#include "roads/snap.hpp"
#include "system/limits.hpp"

namespace haulplan::io {
namespace {

void admit_record(const Field& record, const Columns& columns) {
    Keys keys{columns.keys};
    keys.known.insert(keys.known.end(), columns.json_keys.begin(), columns.json_keys.end());
    record.allow_only(keys);
}

/// Drops what is no record at all. A table may have a column like `own_key` for its own purposes.
void admit_records(std::vector<Field>& records, const Columns& columns, Faults& faults) {
    std::erase_if(records, [&](const Field& record) {
        return !record.tabular() && !faults.attempt([&] { admit_record(record, columns); });
    });
}

/// Tables may give places within their rows, and leave the depot unnamed.
void read_places(Problem& problem, Records& records, Intake& intake) {
    if (records.depots.empty() && !problem.depot &&
        std::ranges::none_of(intake.tables, [](const auto& table) {
            return table->kind == "shipments" || table->kind == "trucks";
        }))
        return;
    const std::optional<std::string> only_depot = add_depot_rows(records);
    const std::size_t defined_hubs = records.hubs.size();
    Places places(problem, records, intake);
    problem.depot = problem.depot ? places.hub_in(*problem.depot) : only_depot;
    read_fleet_places(records, places, intake);
    read_order_rows(records, places, problem.depot, intake);
    if (!problem.depot && needs_depot(records.shipments))
        problem.depot = implied_depot(records, defined_hubs, intake);
}

/// That of the problem's figures, where it is known.
std::optional<Unit> unit_of_distances(const Problem& problem, const Intake& intake) {
    const auto in_degrees = [](const Hub& hub) { return hub.position && hub.position->geographic; };
    if (problem.network ? problem.network->is_map()
                        : !problem.distances && std::ranges::any_of(problem.hubs, in_degrees))
        return unit_named(name(problem.distance_unit.value_or(DistanceUnit::km)));
    for (const auto& table : intake.tables) {
        const auto length = std::ranges::find(table->layout, "length", &Column::key);
        if (length != table->layout.end()) return unit_named(length->unit);
    }
    return std::nullopt;
}

void read_truck_profile(const Field& record, const Problem& problem, Truck& truck) {
    const TruckProfile common = problem.network ? problem.network->profile() : TruckProfile{};
    if (!record.tabular())
        return record.with("profile",
                           [&](const Field& field) { truck.profile = read_profile(field, common); });
    if (problem.network && problem.network->is_map()) {
        const bool in_pounds = std::ranges::any_of(problem.dimensions, [](const std::string& dimension) {
            return unit_named(dimension).value_or(Unit{}).name == "lb";
        });
        return record.with("profile", [&](const Field& field) {
            truck.profile = read_profile_cells(field, common, in_pounds);
        });
    }
    for (Column& column : record.source().layout) {
        if (column.key == "profile") column.remark = "unused without a map";
    }
}

/// It gives the places of the problem's traffic.
std::vector<std::string> read_fleet_and_work(Problem& problem, const Records& records, Intake& intake) {
    TimeReader times = problem.clock.style == Clock::Style::number ? TimeReader(problem.clock.unit)
                                                                   : TimeReader::following(problem.clock);
    times.survey({&records.trucks, &records.shipments, &records.hubs}, intake);
    find_working_day(records.shipments, records.trucks, times, intake);
    const Dimensions dimensions = match_dimensions(records.trucks, records.shipments, intake);
    problem.dimensions = dimensions.names;
    limits::require_memory(
        sizeof(double) * static_cast<double>(problem.dimensions.size() * records.shipments.size()),
        "the loads");
    const std::optional<Unit> distance_unit = unit_of_distances(problem, intake);
    const auto truck_in = [&](const Field& record) {
        Truck truck = read_truck(record, dimensions.capacities, times, distance_unit);
        read_truck_profile(record, problem, truck);
        return truck;
    };
    const auto read_fleet = [&] {
        for (const Field& record : records.trucks) {
            Truck& truck = problem.trucks.emplace_back(truck_in(record));
            record.with("first_day", [&](const Field& begun) {
                admit_record(begun, truck_columns());
                if (begun.find("first_day")) begun.fail("has a first day of its own");
                truck.first_day = {truck_in(begun)};
            });
        }
    };
    const bool has_days = std::ranges::any_of(
        records.trucks, [](const Field& record) { return record.find("days").has_value(); });
    if (!has_days) read_fleet();
    problem.shipments.reserve(records.shipments.size());
    for (const Field& record : records.shipments)
        problem.shipments.push_back(read_shipment(record, dimensions.loads, times, problem.depot));
    // The orders' offsets from UTC tell when a truck's days begin.
    if (has_days) read_fleet();
    for (std::size_t hub = 0; hub < records.hubs.size(); ++hub)
        read_hub_rules(records.hubs[hub], times, problem.hubs[hub]);
    std::vector<std::string> traffic_places;
    if (records.top) traffic_places = read_problem_rules(*records.top, times, problem);
    match_skills(problem, records, intake);
    problem.clock = times.final_clock();
    for (Truck& truck : problem.trucks) {
        if (truck.shift.from == 0 && truck.days.empty()) truck.shift.from = times.origin();
    }
    return traffic_places;
}

const Field& record_at(const Records& records, const Spot& spot) {
    const auto& stops = spot.list == "hubs" ? records.hubs : records.shipments;
    return (spot.list == "trucks" ? records.trucks : stops)[spot.index];
}

/// Whether its fault has been named already.
bool is_gap(const Records& records, const Spot& spot) {
    if (spot.list == "traffic") return false;
    if (spot.key == "on_board" || spot.key == "assigned" || spot.key == "pinned_to")
        return !records.has_all_trucks;
    // An end that is left to the depot has no fault of its own.
    const bool is_depot = spot.list == "shipments" && (spot.key == "from" || spot.key == "to") &&
                          !record_at(records, spot).find(spot.key);
    return is_depot || (!spot.list.empty() && record_at(records, spot).flawed(spot.key)) ||
           (spot.key == "node" && !records.has_all_hubs);
}

}  // namespace

void assemble(Problem& problem, Records records, Intake& intake,
              const std::function<std::string(std::string_view)>& top_level) {
    admit_records(records.hubs, hub_columns(), intake.faults);
    admit_records(records.trucks, truck_columns(), intake.faults);
    admit_records(records.shipments, shipment_columns(), intake.faults);
    review_mapping(intake);
    read_places(problem, records, intake);
    std::unordered_set<std::string> flawed_hubs;
    for (const Field& record : records.hubs) {
        const Hub& hub = problem.hubs.emplace_back(read_hub(record));
        if (has_flawed_position(record) || record.flawed("node")) flawed_hubs.insert(hub.id);
    }
    problem.network = records.network;
    if (problem.network && problem.network->is_map())
        problem.clock.unit = problem.network->source().value().time_unit;
    const std::vector<std::string> traffic_places = read_fleet_and_work(problem, records, intake);
    respell(problem);
    if (problem.network) {
        const auto place = [&](std::size_t hub) { return records.hubs[hub].place(); };
        records.has_all_hubs &= intake.faults.attempt(
            [&] { roads::snap(*records.network, problem, place, intake.warnings, intake.network); });
    }

    validate(problem,
             [&](const Spot& spot) {
                 if (spot.list == "traffic")
                     return fmt::format("{}{}", traffic_places[spot.index],
                                        records.top.value().tabular() ? "" : fmt::format(".{}", spot.key));
                 return spot.list.empty() ? top_level(spot.key) : record_at(records, spot).place_of(spot.key);
             },
             {[&](const Spot& spot) { return is_gap(records, spot); },
              [&](const std::string& hub) { return !records.has_all_hubs || flawed_hubs.contains(hub); }});
    problem.warnings = intake.warnings;
    problem.reading = reading_of(intake);
    problem.files = intake.files;
}

}  // namespace haulplan::io
