#pragma once

#include "haulplan/problem.hpp"
#include "io/native/places.hpp"

// What a fleet list says beyond a truck's own keys.

namespace haulplan::io {

/// Gives the trucks the starts and ends that their rows name as a depot or by coordinates.
void read_fleet_places(Records& records, Places& places, Intake& intake);

/// The hub at which all trucks start, if there is one.
[[nodiscard]] std::optional<std::string> common_start(const std::vector<Field>& trucks);

/// From the columns for height, gross weight and so on, with their units. The rest is as in `common`.
[[nodiscard]] TruckProfile read_profile_cells(const Field& cells, TruckProfile common, bool in_pounds);

}  // namespace haulplan::io
