#pragma once

#include <memory>
#include <optional>

#include "haulplan/network.hpp"
#include "io/parse/tabulator.hpp"

// The key `network` of a problem file, and changes to its roads.

namespace haulplan::io {

/// File names are relative to `folder`. A map's travel times are in `time_unit`, by default minutes. A record
/// with no file and no links is for the intake's network.
[[nodiscard]] std::shared_ptr<Network> read_roads(const Field& field, const std::filesystem::path& folder,
                                                  std::optional<double> time_unit, Tabulator& tabulator);

/// The keys that the record leaves out stay as in `profile`.
[[nodiscard]] TruckProfile read_profile(const Field& record, TruckProfile profile);
[[nodiscard]] Json profile_json(const TruckProfile& profile);

/// It may have the keys that name a road, and `others`.
[[nodiscard]] RoadChange read_road_change(const Field& record, const Words& others);

[[nodiscard]] Json source_json(const NetworkFile& source);
/// As for `problem_file`.
[[nodiscard]] Json roads_json(const Network& network, const std::optional<std::filesystem::path>& folder);

/// Node numbers stay numbers. "007" is not one.
[[nodiscard]] Json hub_id_json(const std::string& id);
void add_position(Json& record, const std::optional<Position>& position);

}  // namespace haulplan::io
