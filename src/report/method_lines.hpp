#pragma once

#include <string>

#include "haulplan/plan.hpp"

namespace haulplan {

/// What the paper's methods did, for the summary. It is empty for the others.
[[nodiscard]] std::string method_lines(const Plan& plan);

}  // namespace haulplan
