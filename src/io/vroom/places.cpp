#include "io/vroom/places.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "model/quantity.hpp"
#include "system/limits.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

constexpr const char* default_profile = "car";

Position read_lon_lat(const Field& field) {
    if (field.size() < 2) field.fail("expected [longitude, latitude]");
    return {field.item(0).number(), field.item(1).number(), true};
}

}  // namespace

VroomPlaces::VroomPlaces(const Field& top) {
    const auto matrices = top.find("matrices");
    if (const auto old_form = top.find("matrix")) {
        if (matrices) old_form->fail(R"(give "matrices" or "matrix", not both)");
        profiles_[default_profile].tables.emplace("durations", *old_form);
    }
    if (!matrices) return;
    if (!matrices->json().is_object()) matrices->fail("expected an object with a key for each profile");
    if (matrices->json().size() > limits::details)
        matrices->fail(fmt::format("passes the limit of {} profiles", limits::details));
    for (const auto& entry : matrices->json().items()) {
        const Field profile = (*matrices)[entry.key()];
        profile.allow_only({{"durations", "distances", "costs"}});
        auto& tables = profiles_[entry.key()].tables;
        tables.emplace("durations", profile["durations"]);
        for (const char* key : {"distances", "costs"}) {
            if (const auto table = profile.find(key)) tables.emplace(key, *table);
        }
    }
}

std::string VroomPlaces::hub(const Field& record, const std::string& key, Json& label) {
    const auto coordinates = record.find(key);
    const auto index = record.find(key + "_index");
    if (!coordinates && !index) return open_end;
    Hub hub;
    if (coordinates) {
        hub.position = read_lon_lat(*coordinates);
        label["location"] = coordinates->json();
    }
    if (index) label["location_index"] = index->whole_number();

    if (by_matrix()) {
        if (!index) record.fail(fmt::format("with matrices, \"{}_index\" is needed", key));
        hub = {std::to_string(index->whole_number())};
    } else {
        if (!coordinates) record.fail(fmt::format("without matrices, \"{}\" is needed", key));
        if (std::abs(hub.position->x) > 180 || std::abs(hub.position->y) > 90)
            coordinates->fail("expected [longitude, latitude], within 180 and 90 degrees");
        hub.id = fmt::format("{},{}", hub.position->x, hub.position->y);
    }
    if (known_.insert(hub.id).second) {
        hubs_.push_back(hub);
        if (by_matrix()) indices_.push_back(*index);
    }
    return hub.id;
}

std::shared_ptr<const HubMatrix> VroomPlaces::read_table(const Field& rows) const {
    Faults faults;
    for (const Field& row : rows.items()) {
        faults.attempt([&] {
            if (row.size() != rows.size())
                row.fail(fmt::format("has {}, but the matrix has {}", counted(row.size(), "value"),
                                     counted(rows.size(), "row")));
        });
    }
    std::vector<std::string> ids;
    std::vector<std::size_t> used;
    for (const Field& index : indices_) {
        used.push_back(static_cast<std::size_t>(index.whole_number()));
        ids.push_back(std::to_string(used.back()));
        if (used.back() >= rows.size())
            faults.add(fmt::format("{}: is {}, but {} has only {}", index.place(), used.back(), rows.place(),
                                   counted(rows.size(), "row")));
    }
    faults.raise();
    auto matrix = std::make_shared<HubMatrix>(ids);
    for (std::size_t from = 0; from < used.size(); ++from) {
        const Field row = rows.item(used[from]);
        for (std::size_t to = 0; to < used.size(); ++to) {
            const Json& value = row.json()[used[to]];
            if (value.is_number() && !quantity_fault(value.get<double>())) {
                matrix->row(from)[to] = value.get<double>();
            } else {
                rows.faults().attempt([&] { matrix->row(from)[to] = row.item(used[to]).quantity(); });
            }
        }
        if (matrix->row(from)[from] != 0)
            rows.faults().add(row.item(used[from]).place() +
                              ": must be 0, since it leads from a place to itself");
    }
    return matrix;
}

Matrices VroomPlaces::matrices(const Field& vehicle) {
    const auto named = vehicle.find("profile");
    const std::string name = named ? named->text() : default_profile;
    const auto known = profiles_.find(name);
    if (known == profiles_.end())
        vehicle.fail(fmt::format("there are no matrices for its profile {}", quote(name)));
    auto& [tables, read] = known->second;
    if (!read.distances) {
        if (!tried_.insert(name).second) throw Faults::known();
        read.distances = read_table(tables.at("durations"));
        if (tables.contains("distances"))
            read.durations = std::exchange(read.distances, read_table(tables.at("distances")));
        if (tables.contains("costs")) read.prices = read_table(tables.at("costs"));
    }
    return read;
}

}  // namespace haulplan::io
