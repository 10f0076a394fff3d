#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan {

/// A leg for which a truck has no road.
struct MissingLeg {
    std::size_t truck = 0;
    std::string from{};
    std::string to{};
};

/// For each leg on a map, what is in the truck's way, to follow "no road leads from … to …". It is empty
/// where nothing is known.
[[nodiscard]] std::vector<std::string> why_cut_off(const Problem& problem,
                                                   const std::vector<MissingLeg>& legs);

}  // namespace haulplan
