#pragma once

#include <functional>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan::roads {

class PreparedNetwork;

/// `snap_hubs`, for a reader that knows where each hub stood in its file.
void snap(Network& network, std::vector<Hub>& hubs, const std::function<std::string(std::size_t)>& place,
          std::vector<std::string>& warnings);

/// The same for a problem's hubs, whose work and trucks bear on the choice of roads. `network` is the
/// problem's. It is quicker if that is the `prepared` one.
void snap(Network& network, Problem& problem, const std::function<std::string(std::size_t)>& place,
          std::vector<std::string>& warnings, PreparedNetwork* prepared = nullptr);

}  // namespace haulplan::roads
