#pragma once

#include <string>

#include "evaluate/calls.hpp"
#include "model/itinerary.hpp"

namespace haulplan {

struct ViolationText {
    /// One of the codes in `haulplan::reason`.
    const char* reason;
    std::string message;
};

/// Words for why the itinerary cannot be driven, by default with the problem's margin.
[[nodiscard]] ViolationText describe(const Problem& problem, const Itinerary& itinerary,
                                     const Violation& violation, std::optional<double> margin = std::nullopt);

}  // namespace haulplan
