#include "io/native/repair_record.hpp"

#include <array>

namespace haulplan::io {
namespace {

constexpr std::array<std::pair<const char*, std::string Repair::Change::*>, 5> change_keys{
    {{"kind", &Repair::Change::kind},
     {"shipment", &Repair::Change::shipment},
     {"from", &Repair::Change::from},
     {"to", &Repair::Change::to},
     {"message", &Repair::Change::message}}};

std::vector<std::string> ids_under(const Field& record, std::string_view key) {
    std::vector<std::string> ids;
    for (const Field& id : record.items_of(key)) ids.push_back(id.id());
    return ids;
}

}  // namespace

Json repair_json(const Repair& repair) {
    Json json{{"cost_before", repair.cost_before},
              {"cost_unchanged", repair.cost_unchanged ? Json(*repair.cost_unchanged) : Json()},
              {"delivered", repair.delivered},
              {"changes", Json::array()},
              {"before", Json::array()},
              {"new_times", Json::array()},
              {"truck_penalties", repair.truck_penalties},
              {"time_penalties", repair.time_penalties}};
    for (const auto& [shipment, action, hub, before, after] : repair.new_times)
        json["new_times"].push_back(
            {{"shipment", shipment}, {"action", action}, {"hub", hub}, {"before", before}, {"after", after}});
    for (const Repair::Change& change : repair.changes) {
        Json& record = json["changes"].emplace_back();
        for (const auto& [key, member] : change_keys) {
            if (!(change.*member).empty()) record[key] = change.*member;
        }
    }
    for (const auto& [truck, stops, distance, cost, hubs, path] : repair.before) {
        json["before"].push_back(
            {{"truck", truck}, {"stops", stops}, {"distance", distance}, {"cost", cost}, {"hubs", hubs}});
        if (!path.empty()) json["before"].back()["path"] = path;
    }
    return json;
}

Repair read_repair(const Field& record) {
    Repair repair{.cost_before = record["cost_before"].number(), .delivered = ids_under(record, "delivered")};
    if (const auto cost = record.find("cost_unchanged")) repair.cost_unchanged = cost->number();
    for (const Field& entry : record.items_of("changes")) {
        Repair::Change& change = repair.changes.emplace_back();
        for (const auto& [key, member] : change_keys) {
            if (const auto text = entry.find(key)) change.*member = text->text();
        }
    }
    for (const Field& entry : record.items_of("before")) {
        repair.before.push_back({entry["truck"].text(),
                                 static_cast<std::size_t>(entry["stops"].whole_number()),
                                 entry["distance"].number(), entry["cost"].number(), ids_under(entry, "hubs"),
                                 ids_under(entry, "path")});
    }
    for (const Field& entry : record.items_of("new_times"))
        repair.new_times.push_back({entry["shipment"].id(), entry["action"].text(), entry["hub"].id(),
                                    entry["before"].number(), entry["after"].number()});
    record.take("truck_penalties", repair.truck_penalties, &Field::number);
    record.take("time_penalties", repair.time_penalties, &Field::number);
    return repair;
}

}  // namespace haulplan::io
