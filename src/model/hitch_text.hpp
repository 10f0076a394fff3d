#pragma once

#include <string>

#include "model/itinerary.hpp"
#include "model/timetable.hpp"

namespace haulplan {

struct HitchText {
    /// One of the codes in `haulplan::reason`.
    const char* reason;
    std::string message;
};

/// Words for why the itinerary cannot be driven.
[[nodiscard]] HitchText describe(const Problem& problem, const Itinerary& itinerary, const Hitch& hitch);

}  // namespace haulplan
