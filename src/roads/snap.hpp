#pragma once

#include <functional>
#include <string>
#include <vector>

#include "haulplan/problem.hpp"

namespace haulplan::roads {

/// `snap_hubs`, for a reader that knows where each hub stood in its file.
void snap(Network& network, std::vector<Hub>& hubs, const std::function<std::string(std::size_t)>& place,
          std::vector<std::string>& warnings);

}  // namespace haulplan::roads
