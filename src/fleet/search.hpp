#pragma once

#include "search/search.hpp"

namespace haulplan::fleet {

/// The search for problems with fleet rules, or with trucks first. The task's shipments are in rising order.
[[nodiscard]] search::Result run(const search::Task& task, const Budget& budget);

}  // namespace haulplan::fleet
