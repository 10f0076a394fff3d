#pragma once

#include <functional>

#include "haulplan/anneal.hpp"
#include "model/budget.hpp"
#include "paper/formulation/decoder.hpp"

namespace haulplan::anneal {

/// The penalties for annealing, which are light unless the options say otherwise.
[[nodiscard]] Penalties penalties_of(const AnnealOptions& options);

/// The QUBO that `build` makes for these options. Light weights that the options leave open are raised until
/// a few trial reads give a feasible sample, or a quarter of the time has gone.
[[nodiscard]] QuadraticModel weighed_qubo(const std::function<QuadraticModel(const Penalties&)>& build,
                                          const formulation::Decoder& decoder, const AnnealOptions& options,
                                          const Budget& budget, std::uint64_t seed);

}  // namespace haulplan::anneal
