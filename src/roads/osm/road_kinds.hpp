#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "roads/map_details.hpp"
#include "roads/osm/tags.hpp"

namespace haulplan::osm {

/// Turns the tags of ways and nodes into kinds of road. A map has few kinds, and each is worked out once.
class RoadKinds {
public:
    /// New kinds are added to the list, which must outlive it.
    explicit RoadKinds(std::vector<roads::Road>& kinds) : kinds_(kinds) {}

    /// The index of the way's forward direction; the backward one follows it. Nothing for a way that is no
    /// road.
    [[nodiscard]] std::optional<std::uint32_t> of_way(const Tags& tags);
    /// 0 for a node that stops nobody.
    [[nodiscard]] std::uint32_t of_node(const Tags& tags);

private:
    std::vector<roads::Road>& kinds_;
    /// By the tags that matter.
    std::unordered_map<std::string, std::optional<std::uint32_t>> ways_;
    std::unordered_map<std::string, std::uint32_t> nodes_;
};

/// Whether no truck of any size may use the road, or pass the barrier.
[[nodiscard]] bool is_barred_to_all(const roads::Road& road);

}  // namespace haulplan::osm
