#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "haulplan/problem.hpp"
#include "roads/truck_roads.hpp"

namespace haulplan::roads {

enum class Measures : std::uint8_t { distances, durations, both };

enum class Storage : std::uint8_t { whole, on_demand };

struct Legs {
    std::shared_ptr<HubMatrix> distances;
    std::shared_ptr<HubMatrix> durations;
};

/// The figures of the truck's way between each two hubs, all from one search. Throws InputError for a hub
/// that is not in the network.
[[nodiscard]] Legs legs_between(const TruckRoads& roads, const std::vector<Hub>& hubs, Measures measures,
                                unsigned threads, Storage storage = Storage::whole);

}  // namespace haulplan::roads
