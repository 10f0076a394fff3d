#pragma once

#include <cstdint>

#include "exact/core/incumbent.hpp"
#include "haulplan/problem.hpp"
#include "support/fleet_brute_force.hpp"

namespace haulplan::test {

enum class Prover : std::uint8_t {
    dynamic_programme,
    state_flow,
    route_pricing,
    loose_walks,
    truck_count,
    reductions,
    load_flow,
    trips,
    stops,
    haul
};

/// Runs one method alone, with this many seconds' worth of counted work. It starts from the plan that serves
/// nothing or, if `from_first_plan`, from the search's first plan.
[[nodiscard]] exact::Incumbent::Summary prove_with(Prover prover, const Problem& problem,
                                                   double seconds = 100, bool from_first_plan = false);

/// The brute force's result, in the proofs' terms.
[[nodiscard]] Score score_of(const Problem& problem, const FleetOptimum& optimum);

}  // namespace haulplan::test
