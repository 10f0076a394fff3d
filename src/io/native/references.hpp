#pragma once

#include <optional>
#include <string>

#include "haulplan/reroute.hpp"
#include "io/parse/spelling.hpp"

// Ties what a file refers to, by id, to what a problem defines.

namespace haulplan::io {

/// The network must outlive them. A node that is added later must be added to them too.
[[nodiscard]] Spellings node_spellings(const Network& network);

// These give each reference the spelling of the id that it stands for.

void respell(std::vector<Hub>& hubs, const Network& network);
void respell(Problem& problem);
void respell(Plan& plan, const Problem& problem);
void respell(Events& events, const Problem& problem);

/// How it shows that the plan was made for other work, if it does. A slip in one shipment does not count.
[[nodiscard]] std::optional<std::string> why_foreign(const Plan& plan, const Problem& problem);

}  // namespace haulplan::io
