#pragma once

#include "io/native/places.hpp"

namespace haulplan::io {

/// Turns the rows of an orders table into the records of shipments and of their hubs. A row may be a whole
/// shipment, a delivery from the depot or a collection for it, or one of a pair of stops. The end that is the
/// depot is left out of the record. A row of the type "depot" becomes `depot`, unless there is one.
void read_order_rows(Records& records, Places& places, std::optional<std::string>& depot, Intake& intake);

/// Whether the rows leave an end of some shipment to the depot.
[[nodiscard]] bool needs_depot(const std::vector<Field>& shipments);

}  // namespace haulplan::io
