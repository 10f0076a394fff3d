#pragma once

#include "io/native/assembly.hpp"

namespace haulplan::io {

/// Gives the skills of a table's orders the fleet's spelling, so that "Tail-lift" is "tail lift". A column
/// that was only guessed to hold skills, and of which the fleet says nothing, becomes a note, with a warning.
void match_skills(Problem& problem, const Records& records, Intake& intake);

}  // namespace haulplan::io
