#pragma once

#include <string>
#include <vector>

#include "io/parse/intake.hpp"

namespace haulplan::io {

/// For `Problem::reading`: a few lines for each of the intake's tables.
[[nodiscard]] std::vector<std::string> reading_of(const Intake& intake);

}  // namespace haulplan::io
