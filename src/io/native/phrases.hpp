#pragma once

#include <vector>

#include "io/parse/phrase.hpp"

// The titles that order systems and fleet lists give their columns. Of two columns for one key, that with the
// earlier phrase is read.

namespace haulplan::io {

[[nodiscard]] std::vector<Phrase> order_phrases();
[[nodiscard]] std::vector<Phrase> fleet_phrases();
[[nodiscard]] std::vector<Phrase> hub_phrases();

}  // namespace haulplan::io
