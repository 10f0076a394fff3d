#pragma once

#include <optional>

#include "haulplan/problem.hpp"
#include "io/parse/time_reader.hpp"
#include "io/parse/units.hpp"

// The optional keys of hubs, trucks and shipments.

namespace haulplan::io {

/// A list of ids, or a text in which `|`, `;` or commas part them.
[[nodiscard]] std::vector<std::string> read_names(const Field& record, std::string_view key);
[[nodiscard]] Info read_info(const Field& record);

/// A table's distances and prices are converted to `distance_unit`, where that is known.
void read_rules(const Field& record, TimeReader& times, const std::optional<Unit>& distance_unit,
                Truck& truck);
void read_rules(const Field& record, TimeReader& times, Shipment& shipment);

}  // namespace haulplan::io
