#pragma once

#include <map>

#include "haulplan/time.hpp"

namespace haulplan::io {

/// Gives the clock the changes to and from summer time that stamps show. `zones` has their offsets from UTC
/// by their seconds since 1970. Offsets that differ in any other way are those of several places, and change
/// nothing.
void add_zone_changes(Clock& clock, const std::map<double, int>& zones);

}  // namespace haulplan::io
