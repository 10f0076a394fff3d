#pragma once

#include <span>
#include <string>
#include <string_view>

#include "haulplan/quadratic_model.hpp"

namespace haulplan::cli {

/// Each word is `safe`, `light`, a weight for all groups that have none of their own, or `GROUP=WEIGHT`.
/// Throws InputError, which names the option.
[[nodiscard]] Penalties penalties_in(std::span<const std::string> words, std::string_view option);

}  // namespace haulplan::cli
