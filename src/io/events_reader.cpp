#include "haulplan/io.hpp"
#include "io/records.hpp"
#include "io/roads_record.hpp"
#include "io/text.hpp"

namespace haulplan {
namespace {

TruckUnit read_truck_unit(const io::Field& record) {
    const auto unit = record.find("unit");
    return {record["truck"].id(), unit ? unit->whole_number() : 1};
}

std::vector<RoadChange> read_road_changes(const io::Field& top, std::string_view key,
                                          const io::Words& figures) {
    std::vector<RoadChange> changes;
    for (const io::Field& record : top.items_of(key))
        changes.push_back(io::read_road_change(record, figures));
    return changes;
}

}  // namespace

Events parse_events(std::string_view json, const Problem& problem, const std::filesystem::path& file) {
    const io::Json document = io::parse_json(json, file);
    const io::Field top = io::Field::document(document, file);
    top.allow_only({{"time", "progress", "closed_links", "reopened_links", "changed_links", "new_hubs",
                     "new_shipments", "cancelled", "broken_trucks", "change_penalty", "format_version"}});
    io::require_format(top);

    Events events{
        .closed_links = read_road_changes(top, "closed_links", {}),
        .reopened_links = read_road_changes(top, "reopened_links", {}),
        .changed_links = read_road_changes(top, "changed_links", {"distance", "duration", "slowdown"}),
        .source = file.string()};
    io::TimeReader times = io::TimeReader::following(problem.clock);
    if (const auto time = top.find("time")) events.time = times.time(*time);
    if (const auto penalty = top.find("change_penalty")) events.change_penalty = penalty->quantity();
    if (const auto progress = top.find("progress")) {
        std::vector<TruckProgress>& list = events.progress.emplace();
        for (const io::Field& record : progress->items()) {
            record.allow_only({{"truck", "unit", "stops_done"}});
            list.push_back(
                {read_truck_unit(record), static_cast<std::size_t>(record["stops_done"].whole_number())});
        }
    }
    for (const io::Field& record : top.items_of("broken_trucks")) {
        record.allow_only({{"truck", "unit"}});
        events.broken_trucks.push_back(read_truck_unit(record));
    }
    for (const io::Field& id : top.items_of("cancelled")) events.cancelled.push_back(id.id());
    for (const io::Field& record : top.items_of("new_hubs")) {
        record.allow_only(io::hub_columns().keys);
        events.new_hubs.push_back(io::read_hub(record));
    }
    for (const io::Field& record : top.items_of("new_shipments")) {
        record.allow_only(io::shipment_columns().keys);
        events.new_shipments.push_back(io::read_shipment(record, problem.dimensions, times));
    }
    return events;
}

Events read_events(const std::filesystem::path& file, const Problem& problem) {
    return parse_events(io::read_text(file), problem, file);
}

}  // namespace haulplan
