#include "io/native/columns.hpp"
#include "io/native/readers.hpp"
#include "io/native/records.hpp"
#include "io/native/references.hpp"
#include "io/native/roads_record.hpp"
#include "io/native/working_day.hpp"

namespace haulplan::io {
namespace {

TruckUnit read_truck_unit(const Field& record, const Keys& keys) {
    record.allow_only(keys);
    TruckUnit unit;
    record.require("truck", unit.truck, &Field::id);
    record.take("unit", unit.unit, &Field::whole_number);
    return unit;
}

std::vector<RoadChange> read_road_changes(const Field& top, std::string_view key, const Words& figures) {
    std::vector<RoadChange> changes;
    top.each_of(key, [&](const Field& record) { changes.push_back(read_road_change(record, figures)); });
    return changes;
}

}  // namespace

Events events_in(std::string_view json, const Problem& problem, const std::filesystem::path& file,
                 Intake& intake) {
    const Json document = parse_json(json, file, intake.faults);
    const Field top = Field::document(document, file, intake.faults);
    require_format(top);
    top.allow_only({{"time", "progress", "closed_links", "reopened_links", "changed_links", "new_hubs",
                     "new_shipments", "cancelled", "broken_trucks", "change_penalty", "format_version"}});

    Events events{
        .closed_links = read_road_changes(top, "closed_links", {}),
        .reopened_links = read_road_changes(top, "reopened_links", {}),
        .changed_links = read_road_changes(top, "changed_links", {"distance", "duration", "slowdown"}),
        .source = file.string()};
    std::vector<Field> shipments;
    top.each_of("new_shipments", [&](const Field& record) {
        record.allow_only({shipment_columns().keys});
        shipments.push_back(record);
    });
    TimeReader times = TimeReader::following(problem.clock);
    times.survey({&shipments}, intake);
    find_working_day(problem, times);
    const AmountReader loads(problem.dimensions);
    for (const Field& record : shipments)
        events.new_shipments.push_back(read_shipment(record, loads, times, problem.depot));
    top.with("time", [&](const Field& time) { events.time = times.time(time); });
    top.take("change_penalty", events.change_penalty, &Field::quantity);
    if (top.find("progress")) events.progress.emplace();
    top.each_of("progress", [&](const Field& record) {
        TruckProgress progress{read_truck_unit(record, {{"truck", "unit", "stops_done"}})};
        record.require("stops_done", progress.stops_done, &Field::whole_number);
        events.progress.value().push_back(progress);
    });
    top.each_of("broken_trucks", [&](const Field& record) {
        events.broken_trucks.push_back(read_truck_unit(record, {{"truck", "unit"}}));
    });
    top.each_of("cancelled", [&](const Field& id) { events.cancelled.push_back(id.id()); });
    top.each_of("new_hubs", [&](const Field& record) {
        record.allow_only({hub_columns().keys});
        read_hub_rules(record, times, events.new_hubs.emplace_back(read_hub(record)));
    });
    respell(events, problem);
    return events;
}

}  // namespace haulplan::io
