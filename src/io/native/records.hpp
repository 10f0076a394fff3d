#pragma once

#include <optional>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"
#include "io/native/amounts.hpp"
#include "io/parse/spelling.hpp"
#include "io/parse/time_reader.hpp"

// Hubs, trucks, shipments and links, read the same way from JSON objects and from the rows of tables. A key
// that cannot be read goes to the faults, and leaves a gap in the result.

namespace haulplan::io {

/// From `lat` and `lon`, or `x` and `y`.
[[nodiscard]] std::optional<Position> read_position(const Field& record);
/// Whether `read_position` has left a gap.
[[nodiscard]] bool has_flawed_position(const Field& record);

/// Less its opening hours and terms of transfer, which `read_hub_rules` adds once it is known how times are
/// written.
[[nodiscard]] Hub read_hub(const Field& record);
void read_hub_rules(const Field& record, TimeReader& times, Hub& hub);
/// Less its profile. A table's distances and prices are converted to `distance_unit`, where that is known.
[[nodiscard]] Truck read_truck(const Field& record, const AmountReader& capacities, TimeReader& times,
                               const std::optional<Unit>& distance_unit);
/// The `depot` stands in for a `from` or a `to` that is left out.
[[nodiscard]] Shipment read_shipment(const Field& record, const AmountReader& loads, TimeReader& times,
                                     const std::optional<std::string>& depot);

/// Adds the link, or both where it is two-way. `cost` is the key of its distance.
void read_link(const Field& record, std::string_view cost, Network& network, Spellings& nodes);

}  // namespace haulplan::io
