#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "report/formats.hpp"

// What the table of stops and the GeoJSON both say of a stop, under the same names.

namespace haulplan::reporting {

struct StopRecord {
    const Stop* stop = nullptr;
    const RunSheet::Entry* entry = nullptr;
    /// In a list to load or to unload: the number of the order's customer, or 0.
    std::size_t for_stop = 0;
    /// `window`, `opening_hours`, `day`, `late`, `overtime`, `geo`, and the shipment's, the hub's and the
    /// truck's texts, where there are any.
    Info texts{};
};

/// One for each of the route's stops.
[[nodiscard]] std::vector<StopRecord> stop_records(const Subject& subject, const RunSheet& sheet);

/// Its texts, each under a name that no other column or property has.
[[nodiscard]] Info truck_texts(const Truck& truck);
/// The shipment's texts, and those of the hub at which it has its customer.
[[nodiscard]] Info unserved_texts(const Subject& subject, const Shipment& shipment);

}  // namespace haulplan::reporting
