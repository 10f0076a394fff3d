#pragma once

#include <cstddef>
#include <string>
#include <unordered_map>
#include <vector>

#include "haulplan/problem.hpp"
#include "roads/regions.hpp"

namespace haulplan::roads {

/// By region, whether the problem's work lies there. One always has it: the largest in which a truck starts
/// or a good share of the hubs lie. Another has it if a truck can start there, and more orders stay within it
/// than cross its border. `of_hub` gives the region of each hub's nearest road.
[[nodiscard]] std::vector<bool> regions_with_work(const Problem& problem, std::size_t regions,
                                                  const std::unordered_map<std::string, Region>& of_hub);

}  // namespace haulplan::roads
