#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "roads/map_details.hpp"
#include "roads/osm/tags.hpp"

// What OpenStreetMap's tags allow a class of truck. A `direction` is ":forward", ":backward" or, for a node,
// empty.

namespace haulplan::osm {

/// The key for the class.
[[nodiscard]] inline std::string class_key(std::size_t truck_class) {
    return truck_class == roads::heavy ? "hgv" : "goods";
}

/// From the most general to the most particular.
[[nodiscard]] std::vector<roads::AccessRule> access_rules(const Tags& tags, std::size_t truck_class,
                                                          const std::string& direction);

[[nodiscard]] std::vector<roads::Limit> size_limits(const Tags& tags, std::size_t truck_class,
                                                    const std::string& direction);

/// False against a one-way street.
[[nodiscard]] bool runs(const Tags& tags, std::size_t truck_class, bool forward);

/// For a relation that restricts the class's turns: whether it names the only turn, and not a banned one.
[[nodiscard]] std::optional<bool> restricts(const Tags& tags, std::size_t truck_class);

}  // namespace haulplan::osm
