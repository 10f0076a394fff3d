#pragma once

#include <optional>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"
#include "intake/spelling.hpp"
#include "io/time_reader.hpp"

// Hubs, trucks, shipments and links, read the same way from JSON objects and from the rows of tables. A key
// that cannot be read goes to the faults, and leaves a gap in the result.

namespace haulplan::io {

/// From `lat` and `lon`, or `x` and `y`.
[[nodiscard]] std::optional<Position> read_position(const Field& record);
/// Whether `read_position` has left a gap.
[[nodiscard]] bool has_flawed_position(const Field& record);

[[nodiscard]] Hub read_hub(const Field& record);
[[nodiscard]] Truck read_truck(const Field& record, const std::vector<std::string>& dimensions,
                               TimeReader& times);
[[nodiscard]] Shipment read_shipment(const Field& record, const std::vector<std::string>& dimensions,
                                     TimeReader& times);

/// Adds the link, or both where it is two-way. `cost` is the key of its distance.
void read_link(const Field& record, std::string_view cost, Network& network, Spellings& nodes);

}  // namespace haulplan::io
