#pragma once

#include <functional>
#include <string_view>

#include "model/validate.hpp"

namespace haulplan {

using FaultListener = std::function<void(const Spot&, std::string_view cause)>;

/// The part of validation that holds records against one another: pins, links, goods on board and traffic.
void find_contradictions(const Problem& problem, const FaultListener& report);

}  // namespace haulplan
