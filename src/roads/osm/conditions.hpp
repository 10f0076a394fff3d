#pragma once

#include <string_view>
#include <vector>

#include "roads/map_details.hpp"

namespace haulplan::osm {

/// One part of a conditional tag, such as "no @ (weight>7.5)" or "none @ delivery".
struct Conditional {
    std::string_view value;
    /// All must hold. One whose figure cannot be read holds for every truck.
    std::vector<roads::Comparison> when{};
    /// It is only for trucks that call there.
    bool for_access = false;
};

/// The parts that depend only on the truck's size and on its calling there. Those that depend on the time,
/// the weather or anything else are left out.
[[nodiscard]] std::vector<Conditional> parse_conditionals(std::string_view text);

}  // namespace haulplan::osm
