#pragma once

#include <optional>
#include <string>

#include "io/parse/column.hpp"

// The keys of each kind of record, and the titles that tables give them.

namespace haulplan::io {

[[nodiscard]] const Columns& hub_columns();
/// Tables of hubs under other names. A depot needs no id.
[[nodiscard]] const Columns& depot_columns();
[[nodiscard]] const Columns& customer_columns();
[[nodiscard]] const Columns& truck_columns();
[[nodiscard]] const Columns& shipment_columns();
[[nodiscard]] const Columns& node_columns();
/// The last required key is that of the distance: `cost`, which must outlive the result, or else "length".
[[nodiscard]] Columns link_columns(const std::optional<std::string>& cost);

}  // namespace haulplan::io
