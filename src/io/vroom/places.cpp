#include "io/vroom/places.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "model/quantity.hpp"
#include "system/limits.hpp"
#include "text/wording.hpp"

namespace haulplan::io {
namespace {

Position read_lon_lat(const Field& field) {
    if (field.size() < 2) field.fail("expected [longitude, latitude]");
    return {field.item(0).number(), field.item(1).number(), true};
}

bool is_on_earth(const Position& position) {
    return std::abs(position.x) <= 180 && std::abs(position.y) <= 90;
}

}  // namespace

VroomPlaces::VroomPlaces(const Field& top, const VroomReading& reading, UnknownKeys& unknown)
    : reading_(reading) {
    const auto matrices = top.find("matrices");
    if (const auto old_form = top.find("matrix")) {
        if (matrices && !reading.as_vroom) old_form->fail(R"(give "matrices" or "matrix", not both)");
        if (!matrices) profiles_["car"].tables.emplace("durations", *old_form);
        by_matrix_ = !matrices;
    }
    if (!matrices) return;
    if (!matrices->json().is_object()) matrices->fail("expected an object with a key for each profile");
    if (matrices->json().size() > limits::details)
        matrices->fail(fmt::format("passes the limit of {} profiles", limits::details));
    for (const auto& entry : matrices->json().items()) {
        if (reading.as_vroom && !entry.value().is_object()) continue;
        const Field profile = (*matrices)[entry.key()];
        unknown.review(profile, {"durations", "distances", "costs"});
        for (const char* key : {"durations", "distances", "costs"}) {
            const auto table = profile.find(key);
            if (table) profiles_[entry.key()].tables.emplace(key, *table);
            by_matrix_ = by_matrix_ || table;
        }
    }
}

std::string VroomPlaces::hub(const Field& record, const std::string& key, VroomLabels::Label& label) {
    const auto coordinates = record.find(key);
    const auto index = record.find(key + "_index");
    if (!coordinates && !index) return open_end;
    if (coordinates) label.location = read_lon_lat(*coordinates);
    if (index) label.location_index = index->whole_number();
    if (by_matrix_ && !index) record.fail(fmt::format("with matrices, \"{}_index\" is needed", key));
    if (!coordinates && (!by_matrix_ || reading_.geometry))
        record.fail(fmt::format("{}, \"{}\" is needed",
                                by_matrix_ ? "for a route's geometry" : "without matrices", key));
    if (coordinates && !is_on_earth(*label.location) && (!by_matrix_ || reading_.geometry))
        coordinates->fail("expected [longitude, latitude], within 180 and 90 degrees");

    std::string id = by_matrix_ ? std::to_string(*label.location_index)
                                : fmt::format("{},{}", label.location->x, label.location->y);
    const auto [entry, is_new] = numbers_.try_emplace(id, hubs_.size());
    if (is_new) {
        hubs_.push_back({id});
        uses_.push_back({index});
    }
    if (Hub& hub = hubs_[entry->second]; !hub.position && coordinates && is_on_earth(*label.location))
        hub.position = label.location;
    Uses& uses = uses_[entry->second];
    uses.tasks += key == "location" ? 1 : 0;
    uses.as_terminal = uses.as_terminal || key != "location";
    return id;
}

bool VroomPlaces::has_all_coordinates() const {
    return std::ranges::all_of(hubs_, [](const Hub& hub) { return hub.position.has_value(); });
}

std::shared_ptr<const HubMatrix> VroomPlaces::read_table(const Field& rows) {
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
    for (const Uses& uses : uses_) {
        used.push_back(static_cast<std::size_t>(uses.index.value().whole_number()));
        ids.push_back(std::to_string(used.back()));
        if (used.back() >= rows.size())
            faults.add(fmt::format("{}: is {}, but {} has only {}", uses.index->place(), used.back(),
                                   rows.place(), counted(rows.size(), "row")));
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
        if (!reading_.plan_mode && uses_[from].tasks + (uses_[from].as_terminal ? 1 : 0) < 2)
            matrix->row(from)[from] = 0;
        has_same_hub_legs_ = has_same_hub_legs_ || matrix->row(from)[from] != 0;
    }
    return matrix;
}

void VroomPlaces::read_matrices(const Field& vehicle, const std::string& profile) {
    auto& [tables, read, tried] = profiles_[profile];
    if (!tables.contains("durations") && tables.contains("distances"))
        vehicle.fail(fmt::format(R"(its profile {} has "distances" but no "durations")", quote(profile)));
    if (!tables.contains("durations") && by_matrix_ && (reading_.router == nullptr || !has_all_coordinates()))
        vehicle.fail(fmt::format("there are no matrices for its profile {}", quote(profile)));
    if (std::exchange(tried, true)) return;
    for (const auto& [key, matrix] :
         {std::pair("durations", &read.durations), {"distances", &read.distances}, {"costs", &read.prices}}) {
        if (tables.contains(key)) *matrix = read_table(tables.at(key));
    }
}

bool VroomPlaces::gives_distances(const std::string& profile) const {
    return profiles_.at(profile).tables.contains("distances");
}

Matrices VroomPlaces::matrices(const Field& vehicle, const std::string& profile, bool needs_distances) {
    Matrices& read = profiles_.at(profile).read;
    const bool lacks_some = !read.durations || (needs_distances && !read.distances);
    if (lacks_some && reading_.router != nullptr && has_all_coordinates()) {
        Matrices found;
        try {
            found = reading_.router->legs(profile, hubs_);
        } catch (const InputError& error) {
            vehicle.fail(error.what());
        }
        read.distances = found.distances;
        if (!read.durations) read.durations = found.durations;
    }
    return read.distances ? read : Matrices{read.durations, nullptr, read.prices};
}

}  // namespace haulplan::io
