#include "io/assembly.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "io/columns.hpp"
#include "io/records.hpp"
#include "io/references.hpp"
#include "io/roads_record.hpp"
#include "model/limits.hpp"
#include "model/validate.hpp"
#include "roads/snap.hpp"

namespace haulplan::io {
namespace {

/// In order of first use.
std::vector<std::string> names_under(const std::vector<Field>& records, std::string_view key) {
    std::vector<std::string> names;
    for (const Field& record : records) {
        const std::optional<Field> amounts = record.find(key);
        if (!amounts || !amounts->json().is_object()) continue;
        for (const auto& [name, value] : amounts->json().get_ref<const Json::object_t&>()) {
            if (std::ranges::count(names, name) > 0) continue;
            if (names.size() == limits::dimensions)
                amounts->fail(fmt::format("there are more than {} dimensions", limits::dimensions));
            names.push_back(name);
        }
    }
    return names;
}

/// Those of the capacities. The loads give them where there are no trucks, or where tables have only one.
std::vector<std::string> dimension_names(const Records& records) {
    std::vector<std::string> names = names_under(records.trucks, "capacity");
    if (!names.empty() || (!records.trucks.empty() && !records.trucks.front().tabular())) return names;
    names = names_under(records.shipments, "load");
    if (!records.trucks.empty() && names.size() > 1) names.clear();
    return names;
}

/// Drops what is no record at all. A table may have a column like `own_key` for its own purposes.
void admit_records(std::vector<Field>& records, const Columns& columns, std::string_view own_key,
                   Faults& faults) {
    Keys keys{columns.keys};
    if (!own_key.empty()) keys.known.push_back(own_key);
    std::erase_if(records, [&](const Field& record) {
        return !record.tabular() && !faults.attempt([&] { record.allow_only(keys); });
    });
}

void read_fleet_and_work(Problem& problem, const Records& records, Intake& intake) {
    TimeReader times = problem.clock.style == Clock::Style::number ? TimeReader(problem.clock.unit)
                                                                   : TimeReader::following(problem.clock);
    times.survey({&records.trucks, &records.shipments}, intake);
    problem.dimensions = dimension_names(records);
    limits::require_memory(
        sizeof(double) * static_cast<double>(problem.dimensions.size() * records.shipments.size()),
        "the loads");
    problem.trucks.reserve(records.trucks.size());
    const bool has_source = problem.network && problem.network->source();
    const TruckProfile common =
        has_source ? problem.network->source()->profile.value_or(TruckProfile{}) : TruckProfile{};
    for (const Field& record : records.trucks) {
        Truck& truck = problem.trucks.emplace_back(read_truck(record, problem.dimensions, times));
        record.with("profile", [&](const Field& field) { truck.profile = read_profile(field, common); });
    }
    problem.shipments.reserve(records.shipments.size());
    for (const Field& record : records.shipments)
        problem.shipments.push_back(read_shipment(record, problem.dimensions, times));
    problem.clock = times.clock();
    for (Truck& truck : problem.trucks) {
        if (truck.shift.from == 0) truck.shift.from = times.origin();
    }
}

}  // namespace

void assemble(Problem& problem, Records records, Intake& intake,
              const std::function<std::string(std::string_view)>& top_level) {
    admit_records(records.hubs, hub_columns(), "", intake.faults);
    admit_records(records.trucks, truck_columns(), "under_way", intake.faults);
    admit_records(records.shipments, shipment_columns(), "assigned", intake.faults);
    std::unordered_set<std::string> flawed_hubs;
    for (const Field& record : records.hubs) {
        const Hub& hub = problem.hubs.emplace_back(read_hub(record));
        if (has_flawed_position(record) || record.flawed("node")) flawed_hubs.insert(hub.id);
    }
    problem.network = records.network;
    if (problem.network && problem.network->is_map())
        problem.clock.unit = problem.network->source().value().time_unit;
    read_fleet_and_work(problem, records, intake);
    respell(problem);
    if (problem.network) {
        const auto place = [&](std::size_t hub) { return records.hubs[hub].place(); };
        records.has_all_hubs &=
            intake.faults.attempt([&] { roads::snap(*records.network, problem, place, intake.warnings); });
    }

    const auto record_at = [&](const Spot& spot) -> const Field& {
        const auto& stops = spot.list == "hubs" ? records.hubs : records.shipments;
        return (spot.list == "trucks" ? records.trucks : stops)[spot.index];
    };
    const auto is_gap = [&](const Spot& spot) {
        if (spot.key == "on_board" || spot.key == "assigned") return !records.has_all_trucks;
        return (!spot.list.empty() && record_at(spot).flawed(spot.key)) ||
               (spot.key == "node" && !records.has_all_hubs);
    };
    validate(
        problem,
        [&](const Spot& spot) {
            return spot.list.empty() ? top_level(spot.key) : record_at(spot).place_of(spot.key);
        },
        {is_gap, [&](const std::string& hub) { return !records.has_all_hubs || flawed_hubs.contains(hub); }});
    problem.warnings = intake.warnings;
    problem.files = intake.files;
}

}  // namespace haulplan::io
