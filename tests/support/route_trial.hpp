#pragma once

#include <cstdint>

#include "support/proof_trial.hpp"

namespace haulplan::test {

/// Of the sort whose routes can be priced: rides, yard orders, jobs or a mix on a plane, with windows, wages
/// and a short shift.
[[nodiscard]] Problem short_route_problem(std::uint64_t seed, std::size_t shipments);

/// Holds the labelling and the completion bounds against a list of all valid routes, at random prices and
/// with random cuts. The prices that a programme gives would hide most faults.
[[nodiscard]] ProofTrial try_labelling(std::uint64_t seed);

/// Holds route pricing against the dynamic programme, on six to eight shipments, in full and cut short.
[[nodiscard]] ProofTrial try_route_pricing(std::uint64_t seed);

}  // namespace haulplan::test
