#pragma once

#include <optional>

#include "osm/extract.hpp"

// What OpenStreetMap's tags mean for a truck.

namespace haulplan::osm {

struct Road {
    /// In kilometres an hour, along the way's nodes and against them; 0 where it may not be driven.
    double forward = 0;
    double backward = 0;
    /// For access only.
    bool local = false;
};

/// Nothing if the truck may not use the way at all.
[[nodiscard]] std::optional<Road> road_of(const Tags& tags, const TruckProfile& truck);

/// Whether the truck cannot pass the node.
[[nodiscard]] bool blocks(const Tags& tags, const TruckProfile& truck);

/// For a relation that restricts the truck's turns: whether it names the only turn, and not a banned one.
[[nodiscard]] std::optional<bool> restricts(const Tags& tags, const TruckProfile& truck);

}  // namespace haulplan::osm
