#pragma once

#include <optional>
#include <string>

#include "intake/header.hpp"

// The keys of each kind of record, and the titles that tables give them.

namespace haulplan::io {

[[nodiscard]] const Columns& hub_columns();
[[nodiscard]] const Columns& truck_columns();
[[nodiscard]] const Columns& shipment_columns();
[[nodiscard]] const Columns& node_columns();
/// The last required key is that of the distance: `cost`, which must outlive the result, or else "length".
[[nodiscard]] Columns link_columns(const std::optional<std::string>& cost);

}  // namespace haulplan::io
