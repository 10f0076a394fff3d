#pragma once

#include <string>

#include "evaluate/timetable.hpp"
#include "model/itinerary.hpp"

namespace haulplan {

struct ViolationText {
    /// One of the codes in `haulplan::reason`.
    const char* reason;
    std::string message;
};

/// Words for why the itinerary cannot be driven.
[[nodiscard]] ViolationText describe(const Problem& problem, const Itinerary& itinerary,
                                     const Violation& violation);

}  // namespace haulplan
