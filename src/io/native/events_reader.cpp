#include <fmt/format.h>

#include "io/native/columns.hpp"
#include "io/native/event_records.hpp"
#include "io/native/readers.hpp"
#include "io/native/records.hpp"
#include "io/native/references.hpp"
#include "io/native/roads_record.hpp"
#include "io/native/rule_records.hpp"
#include "io/native/working_day.hpp"
#include "model/keys.hpp"
#include "model/rules.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

constexpr std::array event_lists{"progress",      "closed_links",  "reopened_links", "changed_links",
                                 "new_hubs",      "new_shipments", "cancelled",      "broken_trucks",
                                 "frozen_trucks", "delays",        "new_trucks",     "changed_shipments"};

TruckUnit read_truck_unit(const Field& record, Words others) {
    others.insert(others.begin(), {"truck", "unit"});
    record.allow_only({others});
    TruckUnit unit;
    record.require("truck", unit.truck, &Field::id);
    record.take("unit", unit.unit, &Field::whole_number);
    return unit;
}

TruckProgress read_progress(const Field& record) {
    TruckProgress progress{
        read_truck_unit(record, {"stops_done", "done", "at", "lat", "lon", "x", "y", "breaks_done"})};
    record.take("stops_done", progress.stops_done, &Field::whole_number);
    record.with("breaks_done", [&](const Field& count) { progress.breaks_done = count.whole_number(); });
    if (record.find("done")) progress.done = read_names(record, "done");
    if (progress.done && record.find("stops_done"))
        record.reject("done", R"(give "stops_done" or "done", not both)");
    progress.position = read_position(record);
    record.with("at", [&](const Field& at) {
        if (!at.json().is_object()) {
            progress.at = at.id();
            return;
        }
        at.allow_only({{"lat", "lon", "x", "y"}});
        progress.position = read_position(at);
        if (!progress.position && !has_flawed_position(at)) at.fail(R"(needs "lat" and "lon")");
    });
    progress.by_schedule = !progress.done && !record.find("stops_done");
    if (progress.by_schedule && !record.find("at") && !progress.position && !progress.breaks_done)
        record.need("stops_done", [](const Field& /*absent*/) {});
    return progress;
}

class EventReader {
public:
    EventReader(const EventRecords& records, const Problem& problem, Intake& intake)
        : records_(records),
          problem_(problem),
          faults_(intake.faults),
          times_(TimeReader::following(problem.clock)),
          amounts_(problem.dimensions) {
        std::vector<Field> timed;
        for (const char* list : {"new_shipments", "changed_shipments", "new_trucks"}) {
            each(list, [&](const Field& record) {
                Keys keys{list == std::string_view("new_trucks") ? truck_columns().keys
                                                                 : shipment_columns().keys};
                if (list == std::string_view("new_shipments"))
                    keys.known.insert(keys.known.end(), {"job", "collected"});
                record.allow_only(keys);
                timed.push_back(record);
            });
        }
        times_.survey({&timed}, intake);
        find_working_day(problem, times_);
    }

    Events read(const std::filesystem::path& file) && {
        events_.source = file.string();
        for (const auto& [list, changes] : {std::pair("closed_links", &events_.closed_links),
                                            {"reopened_links", &events_.reopened_links},
                                            {"changed_links", &events_.changed_links}}) {
            const Words figures =
                changes == &events_.changed_links ? Words{"distance", "duration", "slowdown"} : Words{};
            each(list, [&, own = changes](const Field& record) {
                own->push_back(read_road_change(record, figures));
            });
        }
        read_work();
        for (const Field& settings : records_.settings) read_settings(settings);
        read_trucks();
        each("new_hubs", [&](const Field& record) {
            record.allow_only({hub_columns().keys});
            read_hub_rules(record, times_, events_.new_hubs.emplace_back(read_hub(record)));
        });
        respell(events_, problem_);
        return std::move(events_);
    }

private:
    void each(std::string_view list, const Field::Reader& read) const {
        const auto records = records_.lists.find(list);
        if (records == records_.lists.end()) return;
        for (const Field& record : records->second) faults_.attempt([&] { read(record); });
    }

    void read_settings(const Field& top) {
        top.with("time", [&](const Field& time) {
            if (events_.time) time.fail("the time is given twice");
            events_.time = times_.time(time);
        });
        top.take("change_penalty", events_.change_penalty, &Field::quantity);
        top.take("cost_per_changed_time", events_.cost_per_changed_time, &Field::quantity);
        top.take("follow_schedule", events_.follow_schedule, &Field::flag);
        top.with("keep", [&](const Field& keep) {
            if (lower_case(keep.text()) != "routes")
                keep.fail(fmt::format(R"(expected "routes", found {})", quote(keep.text())));
            events_.keep = Keep::routes;
        });
    }

    void read_work() {
        each("new_shipments", [&](const Field& record) {
            if (record.json().is_object())
                events_.new_shipments.push_back(read_shipment(record, amounts_, times_, problem_.depot));
        });
        each("changed_shipments", [&](const Field& record) {
            if (record.json().is_object()) events_.changed_shipments.push_back(read_change(record));
        });
        each("cancelled", [&](const Field& entry) {
            events_.cancelled.push_back((entry.tabular() ? entry["id"] : entry).id());
        });
    }

    /// The problem's shipment with the record's keys. `null` takes one away.
    Shipment read_change(const Field& record) {
        const std::string id = record["id"].id();
        const auto old = std::ranges::find(problem_.shipments, id, &Shipment::id);
        if (old == problem_.shipments.end())
            record["id"].fail(
                fmt::format("unknown shipment {}{}", quote(id), suggestion(id, ids_of(problem_.shipments))));
        Shipment changed = *old;
        record.take("from", changed.from, &Field::id);
        record.take("to", changed.to, &Field::id);
        record.with("load", [&](const Field& load) { changed.load = amounts_.read(load, false); });
        Shipment given;
        read_rules(record, times_, given);
        for (const Key<Shipment>& key : shipment_keys()) {
            if (record.json().contains(key.name))
                std::visit([&](auto member) { changed.*member = given.*member; }, key.member);
        }
        for (const auto& text : given.info) {
            const auto known = std::ranges::find(changed.info, text.first, &Info::value_type::first);
            (known == changed.info.end() ? changed.info.emplace_back() : *known) = text;
        }
        return changed;
    }

    void read_trucks() {
        if (records_.lists.contains("progress")) events_.progress.emplace();
        each("progress",
             [&](const Field& record) { events_.progress.value().push_back(read_progress(record)); });
        each("broken_trucks", [&](const Field& record) {
            TruckUnit& truck = events_.broken_trucks.emplace_back(read_truck_unit(record, {"until"}));
            record.with("until", [&](const Field& time) { truck.until = times_.time(time); });
        });
        each("frozen_trucks",
             [&](const Field& record) { events_.frozen_trucks.push_back(read_truck_unit(record, {})); });
        each("delays", [&](const Field& record) {
            TruckDelay& delay = events_.delays.emplace_back(TruckDelay{read_truck_unit(record, {"time"})});
            record.need("time", [&](const Field& time) { delay.time = times_.duration(time); });
        });
        each("new_trucks", [&](const Field& record) {
            if (!record.json().is_object()) return;
            Truck& truck =
                events_.new_trucks.emplace_back(read_truck(record, amounts_, times_, std::nullopt));
            record.with("profile", [&](const Field& field) {
                truck.profile =
                    read_profile(field, problem_.network ? problem_.network->profile() : TruckProfile{});
            });
        });
    }

    const EventRecords& records_;
    const Problem& problem_;
    Faults& faults_;
    TimeReader times_;
    AmountReader amounts_;
    Events events_;
};

}  // namespace

Events read_event_records(const EventRecords& records, const Problem& problem,
                          const std::filesystem::path& file, Intake& intake) {
    return EventReader(records, problem, intake).read(file);
}

Events events_in(std::string_view json, const Problem& problem, const std::filesystem::path& file,
                 Intake& intake) {
    const Json document = parse_json(json, file, intake.faults);
    return events_in(Field::document(document, file, intake.faults), problem, file, intake);
}

Events events_in(const Field& top, const Problem& problem, const std::filesystem::path& file,
                 Intake& intake) {
    require_format(top);
    Keys keys{
        {"time", "change_penalty", "keep", "cost_per_changed_time", "follow_schedule", "format_version"}};
    keys.known.insert(keys.known.end(), event_lists.begin(), event_lists.end());
    top.allow_only(keys);
    EventRecords records{{top}};
    for (const char* list : event_lists) {
        if (top.find(list)) records.lists[list];
        top.each_of(list, [&](const Field& record) { records.lists[list].push_back(record); });
    }
    return read_event_records(records, problem, file, intake);
}

}  // namespace haulplan::io
