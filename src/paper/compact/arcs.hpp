#pragma once

#include "paper/formulation/decoder.hpp"

// The compact MILP. Products of places would need a variable each, so it has one for each leg instead, and
// none for a place: the two-index form, with order, room and route as continuous labels.

namespace haulplan::compact {

[[nodiscard]] QuadraticModel arc_milp(const formulation::Layout& layout);

[[nodiscard]] std::unique_ptr<formulation::Decoder> arc_decoder(const formulation::Layout& layout);

}  // namespace haulplan::compact
