#pragma once

#include <vector>

#include "model/itinerary.hpp"
#include "search/routes.hpp"

namespace haulplan::search {

/// A plan at rest.
struct Snapshot {
    struct Tour {
        int type = 0;
        std::vector<int> stops;
    };

    std::vector<Tour> tours;
    /// Summed afresh, so that snapshots from different runs compare fairly.
    Score score;
};

[[nodiscard]] Snapshot snapshot_of(const Routes& routes);

/// The same snapshot always gives the same routes, node for node.
[[nodiscard]] Routes routes_of(const Instance& instance, const std::vector<Snapshot::Tour>& tours);

[[nodiscard]] std::vector<Snapshot::Tour> tours_of(const Instance& instance,
                                                   const std::vector<Itinerary>& itineraries);
[[nodiscard]] std::vector<Itinerary> itineraries_of(const Instance& instance, const Snapshot& snapshot);

}  // namespace haulplan::search
