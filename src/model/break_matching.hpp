#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "haulplan/plan.hpp"

namespace haulplan {

/// A plan does not say which of a truck's breaks a `break` is, so that is told from its times. For each stop
/// of a route that has times: the index of its break, if one fits. As many fit as can, those that are always
/// owed first. The truck is from `on_day`.
[[nodiscard]] std::vector<std::optional<std::size_t>> match_breaks(const Truck& truck, const Route& route);

}  // namespace haulplan
