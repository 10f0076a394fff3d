#pragma once

#include <functional>

#include "exact/core/allowance.hpp"
#include "exact/core/incumbent.hpp"
#include "haulplan/qaoa.hpp"

namespace haulplan::qaoa {

/// Beyond this, a walk cannot remember all that it has served.
inline constexpr std::size_t most_shipments = 30;

/// Throws InputError for options that are out of range.
void validate(const QaoaOptions& options);

/// Branch and price for a problem without fleet rules, from the incumbent's plan. In each round, routes are
/// first proposed. Only if none is of use does the exact labelling run, which alone gives bounds. `on_round`
/// gets the number of rounds so far.
[[nodiscard]] Pricing branch_and_price(const exact::Model& model, exact::Incumbent& incumbent,
                                       exact::Allowance allowance, const QaoaOptions& options,
                                       std::uint64_t seed,
                                       const std::function<void(std::uint64_t)>& on_round);

}  // namespace haulplan::qaoa
