#pragma once

#include <optional>
#include <string>
#include <vector>

#include "haulplan/network.hpp"

namespace haulplan::roads {

/// The links that the change names. Throws InputError, with no place, if there are none or it is not sound.
[[nodiscard]] std::vector<std::size_t> links_named(const Network& network, const RoadChange& change);

/// For a closure that has been made: if it has shut one carriageway of a divided road and the other is still
/// open, a sentence that says so.
[[nodiscard]] std::optional<std::string> open_carriageway_text(const Network& network,
                                                               const RoadChange& closure);

/// Throws InputError, with no place, unless it names a road in one way and has sound figures.
void validate(const RoadChange& change);

/// "the road from A to B", "way 17" or "the road at 42.5, 1.52".
[[nodiscard]] std::string road_text(const RoadChange& change);

}  // namespace haulplan::roads
