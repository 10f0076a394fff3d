#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "roads/map_details.hpp"
#include "roads/osm/tags.hpp"

namespace haulplan::osm {

/// A value of `highway`. Speeds are in kilometres an hour, between junctions.
struct Highway {
    std::string_view name;
    std::uint8_t rank;
    /// Where no limit is tagged: in the country, and in a built-up area.
    double speed;
    double town_speed;
    /// The most that a truck reaches, whatever the limit.
    double ceiling;
};

/// Null for a way that is not for motor vehicles.
[[nodiscard]] const Highway* highway_of(const Tags& tags);

/// Sets the speeds that the class of truck reaches, before its own top speed is applied.
void set_speeds(roads::Passage& passage, const Highway& highway, const Tags& tags, std::size_t truck_class,
                const std::string& direction);

/// The seconds that a truck loses at a node, when it drives its way forwards or backwards.
[[nodiscard]] float delay_at(const Tags& tags, bool forward);

/// Whether the delay is only for those who come from a lesser road, unless the node says which direction it
/// is for.
[[nodiscard]] bool is_undirected_sign(const Tags& tags);

}  // namespace haulplan::osm
