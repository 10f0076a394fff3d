#pragma once

#include <string>
#include <vector>

#include "io/native/amounts.hpp"
#include "io/parse/intake.hpp"

namespace haulplan::io {

struct Dimensions {
    std::vector<std::string> names;
    AmountReader capacities;
    AmountReader loads;
};

/// In JSON, loads and capacities have the same names. A table's columns are matched by what they measure:
/// "Weight (lb)" with "Payload (kg)", and "Plts" with "Pallet spaces". The user hears of each that finds no
/// match.
[[nodiscard]] Dimensions match_dimensions(const std::vector<Field>& trucks,
                                          const std::vector<Field>& shipments, Intake& intake);

}  // namespace haulplan::io
