#pragma once

#include <string>

#include "roads/map_details.hpp"

// Whether a truck may use a kind of road, or pass a kind of barrier.

namespace haulplan::roads {

[[nodiscard]] Access access_for(const Road& road, const TruckProfile& truck);

/// What a class of truck finds, whatever its size.
[[nodiscard]] Access access_of_class(const Road& road, std::size_t truck_class);

/// Why the road is barred to the truck, to follow its name: "has maxheight=2.8, and the truck is 3.9 m high".
[[nodiscard]] std::string why_barred(const Road& road, const TruckProfile& truck);

}  // namespace haulplan::roads
