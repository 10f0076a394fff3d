#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "roads/osm/extract.hpp"

namespace haulplan::osm {

struct Way {
    /// As `RoadKinds::of_way` gives it.
    std::uint32_t road = 0;
    std::vector<Id> nodes{};
    bool roundabout = false;
};

/// The roads of a file as it has them, before they become links.
struct Ways {
    std::map<Id, Way> by_id;
    /// Their nodes, each with its index in the network once it has been seen.
    std::unordered_map<Id, std::optional<std::size_t>> nodes;
};

}  // namespace haulplan::osm
